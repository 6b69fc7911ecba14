//! Writes a page and a picture of every kind of plan into a folder. The browser test opens them.
//!
//! `cargo run -p packwright-render --example samples -- FOLDER`

use std::path::PathBuf;
use std::time::Instant;
use std::{env, fs, io};

#[path = "../tests/pictures/samples.rs"]
mod samples;

fn main() -> io::Result<()> {
    let folder = PathBuf::from(env::args_os().nth(1).ok_or(io::Error::other("name a folder"))?);
    fs::create_dir_all(&folder)?;
    let (mut series, mut wordy) = (samples::bars(), samples::banded());
    series.bins[0].copies = 100;
    for (item, times) in wordy.items.iter_mut().zip([1, 2, 3, 5, 20, 200]) {
        item.name = "Front of the wide drawer ".repeat(times) + "END";
        item.references.push("Note: sand both faces before lacquer ".repeat(times) + "END");
    }
    let drawings = [
        ("series", series),
        ("wordy", wordy),
        ("crowded", samples::grid(2, [12, 10, 0], 40)),
        ("odd-load", samples::with_odd_names(samples::grid(3, [20, 6, 6], 8))),
        ("odd-cut", samples::with_odd_names(samples::grid(2, [8, 7, 0], 8))),
        ("5000-boxes", samples::grid(1, [50, 10, 10], 40)),
        ("500-containers", samples::grid(500, [10, 2, 5], 1000)),
        ("500-sheets", samples::grid(500, [10, 10, 0], 1000)),
    ];
    for (name, drawing) in samples::all_kinds().into_iter().chain(drawings) {
        for (extension, render) in [("html", render::html as fn(&_) -> _), ("svg", render::svg)] {
            let start = Instant::now();
            let text = render(&drawing);
            println!("{name}.{extension}: {} kB in {:.0?}", text.len() / 1000, start.elapsed());
            fs::write(folder.join(name).with_extension(extension), text)?;
        }
    }
    Ok(())
}
