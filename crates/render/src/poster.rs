//! The whole plan as one SVG document.

use crate::canvas::{Area, Canvas, STYLE, put};
use crate::scene::Scene;
use crate::shapes::Shapes;
use crate::text::{lines, shorten, width};
use crate::{flat, solid, steps};

/// The width of what is drawn, and the margin around it, in pixels.
const WIDTH: f64 = 1000.0;
const MARGIN: f64 = 28.0;
const FONT: f64 = 14.0;
const LINE: f64 = 21.0;
const LEGEND_COLUMNS: usize = 3;

pub fn poster(scene: &Scene) -> String {
    let mut shapes = Shapes::new(scene);
    let mut sheet = Canvas::new([WIDTH + 2.0 * MARGIN, MARGIN]);
    add_row(&mut sheet, &[header(scene)]);
    // Layouts that are not much longer than wide stand two in a row.
    let compact = scene.layouts.iter().all(|layout| {
        layout.bin.size[0] / 3 < layout.bin.size[1] / 2 && scene.deck(layout).is_none()
    });
    let columns = if compact && scene.layouts.len() > 1 { 2 } else { 1 };
    let numbers: Vec<_> = (0..scene.layouts.len()).collect();
    for row in numbers.chunks(columns) {
        let width = WIDTH / columns as f64;
        add_row(&mut sheet, &row.iter().map(|&n| caption(scene, n, width)).collect::<Vec<_>>());
        sheet.size[1] -= LINE;
        let pictures: Vec<_> =
            row.iter().flat_map(|&n| pictures(scene, &mut shapes, n, width)).collect();
        pictures.chunks(2).for_each(|pair| add_row(&mut sheet, pair));
    }
    add_row(&mut sheet, &[legend(scene)]);

    let mut document = Canvas::default();
    let [width, height] = sheet.size.map(|side| side.ceil());
    put!(document, r#"<svg xmlns="http://www.w3.org/2000/svg" class="picture" role="img" "#);
    put!(document, r#"width="{width}" height="{height}" viewBox="0 0 {width} {height}">"#);
    document.title(scene.title());
    put!(document, "\n<style>\n{STYLE}</style>\n{}\n", shapes.definitions());
    document.rect("paper", Area { corner: [0.0; 2], size: [width, height] });
    put!(document, "\n{}</svg>\n", sheet.body);
    document.body
}

/// Puts pictures side by side below all that the sheet holds.
fn add_row(sheet: &mut Canvas, pictures: &[Canvas]) {
    let mut left = MARGIN;
    for picture in pictures {
        sheet.paste(picture, [left, sheet.size[1]]);
        left += picture.size[0];
    }
    sheet.size[1] += pictures.iter().map(|picture| picture.size[1]).fold(0.0, f64::max) + LINE;
}

/// Writes a line below all that the canvas holds.
fn add_line(canvas: &mut Canvas, class: &str, font: f64, text: &str) {
    let text = shorten(text, canvas.size[0] / font / 1.05);
    canvas.text(class, [0.0, canvas.size[1] + 0.75 * font], font, &text);
    canvas.size[1] += 1.5 * font;
}

fn header(scene: &Scene) -> Canvas {
    const VALUE_FONT: f64 = 20.0;
    let mut canvas = Canvas::new([WIDTH, 0.0]);
    add_line(&mut canvas, "strong", 24.0, scene.title());
    let mut left = WIDTH;
    for figure in &scene.drawing.summary {
        let label = shorten(&figure.label, WIDTH / FONT);
        let value = shorten(&figure.value, 0.9 * WIDTH / VALUE_FONT);
        let room = (12.0 * width(&label)).max(1.05 * VALUE_FONT * width(&value));
        if left + room > WIDTH {
            (left, canvas.size[1]) = (0.0, canvas.size[1] + 52.0);
        }
        canvas.text("note", [left, canvas.size[1] - 38.0], 12.0, &label);
        canvas.text("strong", [left, canvas.size[1] - 16.0], VALUE_FONT, &value);
        left += room + 36.0;
    }
    for left_out in &scene.drawing.left_out {
        let name = shorten(&left_out.name, 28.0);
        let line = format!("Left out: {} × {name} ({})", left_out.quantity, left_out.reason);
        add_line(&mut canvas, "warning", FONT, &line);
    }
    canvas.size[1] += 8.0;
    canvas.line("rule", &[[0.0, canvas.size[1]], [WIDTH, canvas.size[1]]]);
    canvas
}

fn caption(scene: &Scene, number: usize, width: f64) -> Canvas {
    let (layout, mut canvas) = (&scene.layouts[number], Canvas::new([width, 0.0]));
    let copies = layout.bin.copies;
    let repeat = if copies > 1 { format!(" ({copies} alike)") } else { String::new() };
    let heading = format!("{}{repeat} · {}", scene.heading(layout), scene.stock(layout));
    add_line(&mut canvas, "strong", 16.0, &heading);
    let figures = scene.figures(layout).into_iter().map(|f| format!("{} {}", f.label, f.value));
    for line in lines(figures, width / 13.0 / 1.06) {
        add_line(&mut canvas, "note", 13.0, &line);
    }
    canvas
}

/// The picture of a layout, and of a pallet's layers. Several are each half as wide.
fn pictures(scene: &Scene, shapes: &mut Shapes, number: usize, width: f64) -> Vec<Canvas> {
    let layout = &scene.layouts[number];
    if layout.is_flat() {
        return vec![flat::picture(scene, layout, &layout.pieces, [width, 720.0])];
    }
    if scene.deck(layout).is_none() {
        return vec![solid::overview(scene, shapes, number, [width, 540.0])];
    }
    let mut layers = Canvas::new([width / 2.0, LINE]);
    for pattern in steps::layers(&layout.pieces) {
        let heading = format!("{} · {} cases", pattern.heading(), pattern.pieces.len());
        let picture = flat::picture(scene, layout, &pattern.pieces, [width / 2.0, 320.0]);
        let top = layers.size[1];
        layers.paste(&picture, [0.0, top]);
        layers.text("label", [width / 4.0, top + 10.0], FONT, &heading);
        layers.size[1] += picture.size[1] + 10.0;
    }
    vec![solid::overview(scene, shapes, number, [width / 2.0, 660.0]), layers]
}

fn legend(scene: &Scene) -> Canvas {
    let contents: Vec<_> = scene.contents().into_iter().collect();
    let mut canvas = Canvas::new([WIDTH, 0.0]);
    for row in contents.chunks(LEGEND_COLUMNS) {
        let (top, mut left) = (canvas.size[1], 0.0);
        for &(item, count) in row {
            let entry = legend_entry(scene, item, count);
            canvas.paste(&entry, [left, top]);
            left += entry.size[0];
            canvas.size[1] = canvas.size[1].max(top + entry.size[1]);
        }
    }
    canvas
}

fn legend_entry(scene: &Scene, item: usize, count: u64) -> Canvas {
    let mut canvas = Canvas::new([WIDTH / LEGEND_COLUMNS as f64, 25.0]);
    let (look, swatch) = (&scene.looks[item], Area { corner: [0.0; 2], size: [36.0, 30.0] });
    canvas.tile(swatch, look, &scene.name(item));
    canvas.text("label", swatch.centre(), FONT.min(30.0 / width(&look.tag)), &look.tag);
    let (name, room) = (format!("{count} × {}", scene.name(item)), canvas.size[0] - 52.0);
    canvas.text("name", [45.0, 7.0], FONT, &shorten(&name, room / FONT));
    let size = format!("{} {}", scene.ruler.size(&scene.item(item).size), scene.ruler.unit);
    for line in lines([size].into_iter().chain(scene.notes(item)), room / 11.0) {
        canvas.text("note", [45.0, canvas.size[1] - 1.0], 11.5, &line);
        canvas.size[1] += 15.0;
    }
    canvas
}
