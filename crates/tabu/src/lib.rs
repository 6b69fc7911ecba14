//! A generic tabu search engine.
