//! From the options and tables of `load`, `cut`, `pack` and `pallet` to a job.

use std::path::Path;

use formats::job::{Item, Problem, Stacking, Stock, Vertical};
use formats::table::{Reader, Table};
use formats::{Job, MAX_INPUT_BYTES, Model, Number, Unit, parse_length, parse_size, parse_weight};

use crate::failure::Failure;
use crate::options::{Choice, Lists};
use crate::{args, input, terminal};

pub fn load(args: &args::Load) -> Result<Model, Failure> {
    let unit = args.run.unit.unwrap_or_default();
    let max_weight = weight("--max-weight", &args.max_weight)?;
    let offered = stock(Problem::Load, "--container", &args.container, unit)?;
    let mut job = from_lists(Problem::Load, &args.lists, offered, unit)?;
    job.support = Some(args.support);
    job.stock.iter_mut().for_each(|stock| stock.max_weight = stock.max_weight.or(max_weight));
    if max_weight.is_some() && job.items.iter().all(|item| item.weight.is_none()) {
        terminal::warning("the list has no weights, so --max-weight limits nothing");
    }
    for item in job.items.iter_mut().filter(|_| args.upright) {
        if item.vertical.is_some_and(|Vertical(vertical)| !vertical.sides()[2]) {
            let name = &item.name;
            return Err(Failure::input(format!(
                "--upright: the list says that `{name}` may not stand upright"
            )));
        }
        item.vertical = Some(Vertical(geom::Vertical::UPRIGHT));
    }
    Ok(Model::new(job)?)
}

pub fn cut(args: &args::Cut) -> Result<Model, Failure> {
    let unit = args.run.unit.unwrap_or_default();
    let (kerf, trim) = (length("--kerf", &args.kerf, unit)?, length("--trim", &args.trim, unit)?);
    let offered = stock(Problem::Cut, "--sheet", &args.sheet, unit)?;
    let mut job = from_lists(Problem::Cut, &args.lists, offered, unit)?;
    (job.kerf, job.trim, job.stages) = (kerf, trim, args.stages);
    if args.no_rotate {
        set_rotation(&mut job, false);
    }
    Ok(Model::new(job)?)
}

pub fn pack(args: &args::Pack) -> Result<Model, Failure> {
    let unit = args.run.unit.unwrap_or_default();
    let spacing = length("--spacing", &args.spacing, unit)?;
    let offered = stock(Problem::Pack, "--bin", &args.bin, unit)?;
    let mut job = from_lists(Problem::Pack, &args.lists, offered, unit)?;
    job.spacing = spacing;
    if args.no_rotate {
        set_rotation(&mut job, false);
    }
    Ok(Model::new(job)?)
}

pub fn pallet(args: &args::Pallet) -> Result<Model, Failure> {
    let unit = args.run.unit.unwrap_or_default();
    let mut case = Item::new("case", size("--case", &args.case, unit, &[2, 3])?);
    case.quantity = args.quantity;
    case.weight = weight("--case-weight", &args.case_weight)?;
    case.vertical = args.vertical.or(args.any_side.then_some(Vertical(geom::Vertical::ANY)));
    let mut decks = stock(Problem::Pallet, "--pallet", std::slice::from_ref(&args.pallet), unit)?;
    decks[0].max_weight = weight("--max-weight", &args.max_weight)?;
    let mut job = Job::new(Problem::Pallet, vec![case], decks);
    job.unit = Some(unit);
    job.max_height = length("--max-height", &args.max_height, unit)?;
    job.overhang = length("--overhang", &args.overhang, unit)?;
    job.stacking = args.stacking.or(args.interlock.then_some(Stacking::Interlocked));
    Ok(Model::new(job)?)
}

pub fn set_rotation(job: &mut Job, rotate: bool) {
    job.items.iter_mut().for_each(|item| item.rotate = Some(rotate));
}

fn length(option: &str, text: &Option<String>, unit: Unit) -> Result<Option<Number>, Failure> {
    Ok(text
        .as_ref()
        .map(|text| parse_length(text, unit))
        .transpose()
        .map_err(|e| e.in_file(option))?)
}

fn weight(option: &str, text: &Option<String>) -> Result<Option<Number>, Failure> {
    Ok(text.as_deref().map(parse_weight).transpose().map_err(|error| error.in_file(option))?)
}

fn size(option: &str, text: &str, unit: Unit, sides: &[usize]) -> Result<Vec<Number>, Failure> {
    let size = parse_size(text, unit).map_err(|error| error.in_file(option))?;
    let form = if sides.contains(&3) { "LENGTHxWIDTHxHEIGHT" } else { "LENGTHxWIDTH" };
    match (sides.contains(&size.len()), size.contains(&Number::ZERO)) {
        (false, _) => Err(Failure::input(format!("{option}: `{text}` is not {form}"))),
        (_, true) => Err(Failure::input(format!("{option}: a side of `{text}` is zero"))),
        _ => Ok(size),
    }
}

/// The stock that options give, by size or as presets.
fn stock(
    problem: Problem,
    option: &str,
    texts: &[String],
    unit: Unit,
) -> Result<Vec<Stock>, Failure> {
    let one = |text: &String| {
        if problem.has_preset(text) {
            return Ok(Stock::new(text.to_lowercase(), Vec::new()));
        }
        let sides = if problem == Problem::Load { 3 } else { 2 };
        let presets = problem.presets().collect::<Vec<_>>().join(", ");
        size(option, text, unit, &[sides]).map(|size| Stock::new("", size)).map_err(|failure| {
            if presets.is_empty() {
                failure
            } else {
                Failure::input(format!("{failure}; the presets are {presets}"))
            }
        })
    };
    texts.iter().map(one).collect()
}

fn from_lists(
    problem: Problem,
    lists: &Lists,
    mut stock: Vec<Stock>,
    unit: Unit,
) -> Result<Job, Failure> {
    if lists.paths().into_iter().filter(|path| input::is_stdin(path)).count() > 1 {
        return Err(Failure::input("only one table can come from standard input"));
    }
    let reader = |choices: &[Choice], worksheet: &Option<String>| {
        let mut reader = Reader::new(problem, unit);
        reader = choices
            .iter()
            .fold(reader, |reader, Choice(field, header)| reader.column(*field, header));
        reader = lists.decimal.into_iter().fold(reader, Reader::decimal);
        reader = lists.encoding.iter().fold(reader, Reader::encoding);
        worksheet.iter().fold(reader, Reader::worksheet)
    };
    let items = table(&lists.items, &reader(&lists.column, &lists.worksheet), Reader::items);
    let listed = lists.stock.as_ref().map_or(Ok(Vec::new()), |path| {
        table(path, &reader(&lists.stock_column, &lists.stock_worksheet), Reader::stock)
    });
    let (items, mut listed) = match (items, listed) {
        (Err(first), Err(second)) => return Err(Failure::input(format!("{first}\n{second}"))),
        (items, listed) => (items?, listed?),
    };
    let count = lists.count.and_then(|count| count.0);
    for kind in if stock.is_empty() { &mut listed } else { &mut stock } {
        kind.quantity = kind.quantity.or(count);
    }
    if !stock.is_empty() && listed.iter().any(|kind| kind.cost.is_some()) {
        terminal::warning(
            "stock given as an option costs its area or volume, unlike the table's; list it there with its cost",
        );
    }
    stock.append(&mut listed);
    let mut job = Job::new(problem, items, stock);
    job.unit = Some(unit);
    Ok(job)
}

fn table<T>(
    path: &Path,
    reader: &Reader,
    read: impl Fn(&Reader, &str, &[u8]) -> Result<Table<T>, formats::Error>,
) -> Result<Vec<T>, Failure> {
    let name = input::name(path);
    let table = read(reader, &name, &input::read(path, MAX_INPUT_BYTES)?)?;
    table.notes.iter().for_each(|note| terminal::note(format_args!("{name}: {note}")));
    table.warnings.iter().for_each(|warning| terminal::warning(format_args!("{name}: {warning}")));
    Ok(table.rows)
}
