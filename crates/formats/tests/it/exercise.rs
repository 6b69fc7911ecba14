//! What must hold for any bytes. The fuzz targets and the tests share it.

use formats::job::{Problem, Stock};
use formats::table::Reader;
use formats::{Job, Model, Plan, Syntax, Unit, benchmarks};

/// No reader panics, and a job that is accepted reads back as it was written. Returns how many were.
pub fn readers(bytes: &[u8]) -> usize {
    let mut jobs = vec![Job::read(bytes, Syntax::Json), Job::read(bytes, Syntax::Ron)];
    let (problem, unit, sides) = match bytes.len() % 2 {
        0 => (Problem::Load, Unit::Centimetre, 3),
        _ => (Problem::Cut, Unit::Inch, 2),
    };
    let reader = Reader::new(problem, unit);
    jobs.push(reader.items("items", bytes).map(|items| {
        let usual = |_| vec![Stock::new("", vec![500.into(); sides])];
        let stock = reader.stock("stock", bytes).map_or_else(usual, |stock| stock.rows);
        Job::new(problem, items.rows, stock)
    }));
    if let Ok(text) = formats::decode(bytes) {
        let loads = benchmarks::thpack(&text, problems_container::Support::None);
        jobs.extend(loads.iter().flatten().map(|load| Ok(benchmarks::thpack_job(load))));
        let flat = benchmarks::two_bp(&text).into_iter().flatten();
        let flat = flat.chain(benchmarks::packingsolver(&text, &text));
        jobs.extend(flat.map(|read| Ok(read.job(Problem::Pack))));
    }
    let models: Vec<Model> = jobs.into_iter().flatten().flat_map(Model::new).collect();
    for model in &models {
        let mut written = Vec::new();
        model.job().write(Syntax::Json, &mut written).unwrap();
        assert_eq!(Job::read(&written, Syntax::Json).as_ref(), Ok(model.job()));
    }
    models.len()
}

/// `verify` never panics, and what it passes it passes again once written. Returns its verdict.
pub fn verify(bytes: &[u8]) -> bool {
    let plan = Plan::read(bytes, Syntax::Json).or_else(|_| Plan::read(bytes, Syntax::Ron));
    let Some(verified) = plan.ok().and_then(|plan| plan.verify().ok()) else { return false };
    let mut written = Vec::new();
    verified.plan().write(Syntax::Json, &mut written).unwrap();
    Plan::read(&written, Syntax::Json).unwrap().verify().unwrap();
    true
}
