//! The exact search for orders of a few boxes.
//!
//! [`assignment`] shares the boxes out among containers. It asks the [`oracle`], which remembers a
//! [`trial`] for each set of boxes. A trial looks for a load by ruin and recreate and by
//! [`corners`], and for a proof that there is none by [`relations`].

mod assignment;
mod corners;
mod oracle;
mod piece;
mod relations;
mod trial;

pub(crate) use assignment::{improve, suits};
pub(crate) use trial::{Trial, Verdict};
