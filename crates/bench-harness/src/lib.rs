//! Instance generators, suites, the parallel runner and result tables.
