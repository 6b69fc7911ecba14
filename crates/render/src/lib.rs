//! SVG and HTML from a plan.
