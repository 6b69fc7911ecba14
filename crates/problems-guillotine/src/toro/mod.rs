//! The tabu search of Toro, Rueda and Granada.

use geom::Bin;
use search::{Budget, Unsupported};

use crate::Instance;

pub(crate) fn solve(_: &Instance, _: &mut Budget) -> Result<Vec<Bin<2>>, Unsupported> {
    Unsupported::check("toro", &[(true, "any instance yet")]).map(|()| Vec::new())
}
