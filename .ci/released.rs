//! What the released manual names in its prose and its tables. `.ci/released` adds its examples.
//!
//! ```
//! use planner::model::{Job, Plan, job::Problem};
//! use planner::{Method, Outcome, Planner};
//! use problems_binpack::lee_lee::{Config, level_model, solve_with};
//! use search::{Budget, Cancel, Variant};
//!
//! macro_rules! with_options {
//!     ($start:expr, $method:expr) => {
//!         $start.method($method).time(std::time::Duration::from_secs(1)).effort(1).threads(1)
//!             .seed(1).cancel(Cancel::new()).on_progress(|_| ())
//!     };
//! }
//! macro_rules! problem {
//!     ($name:ident, $($method:ident),*) => {
//!         $(let options = with_options!($name::Options::new(), $name::Method::$method);)*
//!         let options = options.variant(Variant::published()).variant(Variant::with_additions());
//!         let _ = |instance: &$name::Instance| {
//!             let solution: $name::Solution = $name::solve(instance, &options).unwrap();
//!             let bin = &solution.bins[0];
//!             let _: &[$name::geom::Placement<_>] = &bin.placements;
//!             let _ = (bin.stock, bin.copies, solution.unplaced[0].reason, solution.is_optimal());
//!             (solution.score.value, solution.score.cost, solution.bound)
//!         };
//!     };
//! }
//! problem!(problems_container, BortfeldtGehring, JangKang, Auto);
//! problem!(problems_pallet, Pempera, Auto);
//! problem!(problems_guillotine, Toro, Auto);
//! problem!(problems_binpack, LeeLee, Auto);
//! problem!(problems_bars, Auto);
//! let _ = (problems_container::shrink, problems_guillotine::shrink, problems_binpack::shrink);
//! let _ = |job| (solve_with(job, Config::default(), &mut Budget::unlimited()), level_model(job));
//!
//! let _ = |job: Job| with_options!(Planner::new(), Method::Auto).plan(job);
//! let _ = |plan: &Plan| Outcome::of(plan).map(|outcome| outcome.plan().clone());
//! assert!(planner::settings(Problem::Cut).count() > 0);
//! ```
