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
    let method = *options.chosen_method();
    Ok(match model.task() {
        Task::Load(load) => {
            let options = options.method(match method {
                Method::BortfeldtGehring => container::Method::BortfeldtGehring,
                Method::JangKang => container::Method::JangKang,
                _ => container::Method::Auto,
            });
            match model.sizes() {
                Some(sizes) => {
                    container::shrink(load, &sizes, &options).map(|s| model.check_shrunk(s))
                }
                None => container::solve(load, &options).map(|packing| model.check(packing)),
            }?
        }
        Task::Cut(cut) => {
            let options = options.method(match method {
                Method::Toro => guillotine::Method::Toro,
                _ => guillotine::Method::Auto,
            });
            match model.sizes() {
                Some(sizes) => {
                    guillotine::shrink(cut, &sizes, &options).map(|s| model.check_shrunk(s))
                }
                None => guillotine::solve(cut, &options).map(|packing| model.check(packing)),
            }?
        }
        Task::Pack(pack) => {
            let options = options.method(match method {
                Method::LeeLee => binpack::Method::LeeLee,
                _ => binpack::Method::Auto,
            });
            match model.sizes() {
                Some(sizes) => {
                    binpack::shrink(pack, &sizes, &options).map(|s| model.check_shrunk(s))
                }
                None => binpack::solve(pack, &options).map(|packing| model.check(packing)),
            }?
        }
        Task::Pallet(cases) => {
            let options = options.method(match method {
                Method::Pempera => pallet::Method::Pempera,
                _ => pallet::Method::Auto,
            });
            pallet::solve(cases, &options).map(|packing| model.check(packing))?
        }
        Task::Bars(lengths) => bars::solve(lengths, &options.method(bars::Method::Auto))
            .map(|packing| model.check(packing))?,
        _ => unreachable!("every task has a solver"),
    })
}
