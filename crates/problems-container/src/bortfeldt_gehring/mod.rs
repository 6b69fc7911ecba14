//! The tabu search of Bortfeldt and Gehring (1998).

use geom::Bin;
use search::{Budget, Unsupported};

use crate::Instance;

pub(crate) fn solve(_: &Instance, _: &mut Budget) -> Result<Vec<Bin<3>>, Unsupported> {
    Unsupported::check("bortfeldt-gehring", &[(true, "any instance yet")]).map(|()| Vec::new())
}
