//! The choice of method.

use search::Unsupported;

use crate::{Instance, Options, Solution, bortfeldt_gehring, jang_kang};

/// How to search.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// The strongest method, which honours every constraint.
    #[default]
    Auto,
    /// The tabu search of Bortfeldt and Gehring (1998).
    BortfeldtGehring,
    /// The look-ahead heuristic of Jang and Kang.
    JangKang,
}

/// Finds the best plan that the method reaches within the options' budget.
pub fn solve(instance: &Instance, options: &Options) -> Result<Solution, Unsupported> {
    options.run(|budget| {
        let bins = match options.chosen_method() {
            Method::Auto => {
let offer = instance.items().iter().enumerate().map(|(n, i)| (n, i.quantity, i.value as f64));
vec![geom::Bin::new(0, 1, crate::beam::fill(&crate::beam::Cargo::new(instance, 0, offer), budget.or_default_time(), &|_| {}))]
}
            Method::BortfeldtGehring => bortfeldt_gehring::solve(instance, budget)?,
            Method::JangKang => jang_kang::solve(instance, budget)?,
        };
        Ok(Solution::assemble(bins, instance.demands(), instance.supplies(), |_| {
            geom::Reason::NoRoom
        }))
    })
}
