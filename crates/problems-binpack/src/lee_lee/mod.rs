//! The tabu search of Lee and Lee (2005).

use geom::Bin;
use search::{Budget, Unsupported};

use crate::Instance;

pub(crate) fn solve(_: &Instance, _: &mut Budget) -> Result<Vec<Bin<2>>, Unsupported> {
    Unsupported::check("lee-lee", &[(true, "any instance yet")]).map(|()| Vec::new())
}
