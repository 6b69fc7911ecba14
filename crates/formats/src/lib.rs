//! Job and plan files, users' tables, benchmark files and units.
