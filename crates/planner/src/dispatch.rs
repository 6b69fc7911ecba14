//! Which solver runs a job.

use geom::Violation;
use model::{Model, Task, Verified};
use problems_bars as bars;
use problems_binpack as binpack;
use problems_container as container;
use problems_guillotine as guillotine;
use problems_pallet as pallet;
use search::{Options, Unsupported};

use crate::diagnostics::{BadOption, Invalid};
use crate::{Failure, Method};

/// Solves and verifies.
pub fn solve(model: Model, options: Options<Method>) -> Result<Verified, Failure> {
    let (method, job) = (*options.chosen_method(), model.job());
    if !method.serves(job) {
        let own = Method::of(job.problem.into()).filter(|method| method.serves(job));
        let cause =
            BadOption::OtherMethod(method.into(), job.problem, own.map(Into::into).collect());
        return Err(Failure::input(cause));
    }
    let checked = run(model, options).map_err(|refusal| {
        Failure::input(BadOption::Unsupported(refusal.method, refusal.constraint))
    })?;
    checked.map_err(|violation| Failure::Invalid(Invalid::SolverBug(violation.to_string()).into()))
}

fn run(model: Model, options: Options<Method>) -> Result<Result<Verified, Violation>, Unsupported> {
    let chosen = *options.chosen_method();
    // The options for a problem's crate, which knows these papers' methods by the same names.
    macro_rules! options {
        ($problem:ident $(, $paper:ident)*) => {
            options.method(match chosen {
                $(Method::$paper => $problem::Method::$paper,)*
                _ => $problem::Method::Auto,
            })
        };
    }
    // A job that leaves the size of its bin open is shrunk rather than solved.
    macro_rules! solve_or_shrink {
        ($instance:ident, $problem:ident $(, $paper:ident)*) => {{
            let options = options!($problem $(, $paper)*);
            match model.sizes() {
                Some(sizes) => $problem::shrink($instance, &sizes, &options).map(|s| model.check_shrunk(s)),
                None => $problem::solve($instance, &options).map(|packing| model.check(packing)),
            }
        }};
    }
    match model.task() {
        Task::Load(load) => solve_or_shrink!(load, container, BortfeldtGehring, JangKang),
        Task::Cut(cut) => solve_or_shrink!(cut, guillotine, Toro),
        Task::Pack(pack) => solve_or_shrink!(pack, binpack, LeeLee),
        Task::Pallet(cases) => {
            pallet::solve(cases, &options!(pallet, Pempera)).map(|p| model.check(p))
        }
        Task::Bars(lengths) => bars::solve(lengths, &options!(bars)).map(|p| model.check(p)),
        _ => unreachable!("every task has a solver"),
    }
}
