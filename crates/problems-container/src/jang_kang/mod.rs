//! The look-ahead heuristic of Jang and Kang.

use geom::Bin;
use search::{Budget, Unsupported};

use crate::Instance;

pub(crate) fn solve(_: &Instance, _: &mut Budget) -> Result<Vec<Bin<3>>, Unsupported> {
    Unsupported::check("jang-kang", &[(true, "any instance yet")]).map(|()| Vec::new())
}
