//! Bortfeldt and Gehring's tables 1 to 3, and Jang and Kang's tables 1 and 2 and figure 7.

use problems_container::{Instance, Method, Support};

use super::Setting;
use crate::data::{Figures, HOW_TO_GET, figure};
use crate::error::Result;
use crate::generate;
use crate::plot::{Line, Plot};
use crate::table::{Report, Table, fixed, signed};
use crate::task::{Results, Task, mean};

const LOH_NEE: &str = "container/thpack8.txt";
const INSTANCES: u32 = 100;
const QUICK_INSTANCES: u32 = 4;
const BORTFELDT_GEHRING: &str = "bortfeldt-gehring";
const JANG_KANG: &str = "jang-kang";

fn classes(
    setting: &Setting,
    (paper, method): (&str, Method),
    suffix: &str,
    instance: impl Fn(u32, u32) -> Result<Instance>,
) -> Result<Vec<Task>> {
    let count = if setting.quick { QUICK_INSTANCES } else { INSTANCES };
    let task = |(class, number)| {
        let (group, name) =
            (format!("{paper} BR{class}{suffix}"), format!("BR{class}{suffix}-{number}"));
        Ok(Task::new(group, name, instance(class, number)?, setting.options(method)))
    };
    (1..=7).flat_map(|class| (1..=count).map(move |number| (class, number))).map(task).collect()
}

/// BR1 to BR7, and Loh and Nee's problems if they are at hand.
fn common_tasks(
    setting: &Setting,
    (paper, method): (&str, Method),
    support: Support,
) -> Result<Vec<Task>> {
    let mut tasks =
        classes(setting, (paper, method), "", |class, n| generate::br(class, n, support))?;
    if setting.data.has(LOH_NEE) {
        for (number, job) in (1..).zip(setting.data.thpack(LOH_NEE, support)?) {
            let name = format!("LN{number:02}");
            tasks.push(Task::new(format!("{paper} {name}"), name, job, setting.options(method)));
        }
    }
    Ok(tasks)
}

pub(super) fn bortfeldt_gehring_tasks(setting: &Setting) -> Result<Vec<Task>> {
    let paper = (BORTFELDT_GEHRING, Method::BortfeldtGehring);
    let mut tasks = common_tasks(setting, paper, Support::Full)?;
    tasks.extend(classes(setting, paper, "R", generate::br_restricted)?);
    Ok(tasks)
}

pub(super) fn jang_kang_tasks(setting: &Setting) -> Result<Vec<Task>> {
    common_tasks(setting, (JANG_KANG, Method::JangKang), Support::None)
}

/// The published table, whose last column is the paper's method, with ours and the difference.
fn table(
    setting: &Setting,
    results: &Results,
    (paper, number): (&str, u32),
    title: &str,
    published: &str,
) -> Result<Table> {
    let published = Figures::parse(published)?;
    let mut header = published.header.clone();
    let last = header.len() - 1;
    header[1..last].iter_mut().for_each(|heading| heading.push_str(" (quoted)"));
    header[last] = "% filled, paper".to_owned();
    let header = header.into_iter().chain(["ours", "diff"].map(str::to_owned));
    let mut table = Table::new(&format!("{paper}-{number}"), title, header);
    let single = published.header[0] == "problem";
    let (mut means, mut complete) = (Vec::new(), 0.0);
    for mut row in published.rows {
        let (ours, decimals, left) = match row[0].as_str() {
            "Mean" => (mean(&means), 2, 0.0),
            "All loaded" => (complete, 0, 0.0),
            name => {
                let group = format!("{paper} {name}");
                let left = results.mean(&group, |outcome| outcome.unplaced);
                complete += if left.is_nan() { left } else { f64::from(left == 0.0) };
                means.push(results.mean(&group, |outcome| outcome.filled));
                (means[means.len() - 1], 2, left)
            }
        };
        let left = if single && left > 0.0 { format!(" ({left})") } else { String::new() };
        let difference = signed(ours - figure(&row[last]).unwrap_or(f64::NAN), decimals);
        row.extend([fixed(ours, decimals) + &left, difference]);
        table.rows.push(row);
    }
    table.notes.extend(match (single, setting.data.has(LOH_NEE)) {
        (false, _) => setting.quick_note(QUICK_INSTANCES, INSTANCES),
        (true, true) => Some("In brackets: boxes left out.".to_owned()),
        (true, false) => Some(format!("Not run, for want of {LOH_NEE}: {HOW_TO_GET}.")),
    });
    Ok(table)
}

pub(super) fn bortfeldt_gehring_tables(
    setting: &Setting,
    results: &Results,
    report: &mut Report,
) -> Result<()> {
    let tables = [
        ("Loh and Nee's problems", include_str!("published/bortfeldt-gehring-1.csv")),
        ("BR1-BR7", include_str!("published/bortfeldt-gehring-2.csv")),
        (
            "BR1-BR7 with stacking and weight limits",
            include_str!("published/bortfeldt-gehring-3.csv"),
        ),
    ];
    for (number, (subject, published)) in (1..).zip(tables) {
        let title = format!("Bortfeldt and Gehring, table {number}: {subject}, full support");
        report.tables.push(table(
            setting,
            results,
            (BORTFELDT_GEHRING, number),
            &title,
            published,
        )?);
    }
    Ok(())
}

pub(super) fn jang_kang_tables(
    setting: &Setting,
    results: &Results,
    report: &mut Report,
) -> Result<()> {
    let by_class = include_str!("published/jang-kang-1.csv");
    let tables = [
        ("BR1-BR7", by_class),
        ("Loh and Nee's problems", include_str!("published/jang-kang-2.csv")),
    ];
    for (number, (subject, published)) in (1..).zip(tables) {
        let title = format!("Jang and Kang, table {number}: {subject}, no support");
        report.tables.push(table(setting, results, (JANG_KANG, number), &title, published)?);
    }
    let mut published = Figures::parse(by_class)?;
    published.rows.pop();
    let categories: Vec<_> = published.rows.iter().map(|row| row[0].clone()).collect();
    let ours =
        |class: &String| results.mean(&format!("{JANG_KANG} {class}"), |outcome| outcome.filled);
    let figures = categories.iter().map(ours).collect();
    let mut lines = vec![Line { label: "ours".to_owned(), figures, colour: 0, quoted: false }];
    for name in
        published.header[1..].iter().rev().filter(|name| !published.column(name)[0].is_nan())
    {
        let (label, figures) = (format!("{name} (quoted)"), published.column(name));
        lines.push(Line { label, figures, colour: lines.len() - 1, quoted: true });
    }
    report.plots.push(Plot {
        name: "jang-kang-classes",
        title: "Jang and Kang, figure 7: volume filled by class",
        axes: ["class", "% of the container"],
        categories,
        logarithmic: false,
        lines,
    });
    Ok(())
}
