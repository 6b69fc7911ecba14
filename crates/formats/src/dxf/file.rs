//! The least that a DXF R2007 file must have around its entities.
//!
//! R2007 is the first version in UTF-8, and unlike R12 it states its unit. The `dxf` crate would
//! bring an image library, a clock and random identifiers for these two kinds of entity.

use std::fmt::Display;
use std::io::{self, BufWriter, Write};

use model::Unit;
use model::plan::Area;
use strum::VariantArray;

// The handles of the objects that others refer to. All others count on from the last.
const NO_OWNER: usize = 0;
const ROOT: usize = 1;
const GROUPS: usize = 2;
const PLOT_STYLES: usize = 3;
const PLOT_STYLE: usize = 4;
const MODEL_SPACE: usize = 5;
const PAPER_SPACE: usize = 6;
/// More than all the handles but those of entities.
const OTHER_HANDLES: usize = 64;

const SPACES: [(&str, usize); 2] = [("*Model_Space", MODEL_SPACE), ("*Paper_Space", PAPER_SPACE)];
/// The most letters in a text, which then fits a line however they are escaped.
const MOST_LETTERS: usize = 255;

/// What makes a code of a backslash, for a program that reads all text as it does a paragraph.
const CODES: &str = "ACFHKLMNOPQSTUWX~{}\\";

/// Group codes and their values.
type Tags<'a> = &'a [(u16, &'a dyn Display)];

pub(super) enum Shape {
    Outline(Area),
    Text { text: String, centre: [f64; 2], height: f64, is_turned: bool },
}

/// Each has its colour in AutoCAD's index. They all differ, since laser software tells operations
/// apart by colour.
#[derive(Clone, Copy, strum::IntoStaticStr, VariantArray)]
#[strum(serialize_all = "UPPERCASE")]
pub(super) enum Layer {
    Sheet = 8,   // grey
    Parts = 1,   // red
    Names = 5,   // blue
    Blocked = 6, // magenta
    Notes = 3,   // green
}

pub(super) fn write(entities: &[(Layer, Shape)], unit: Unit, out: impl Write) -> io::Result<()> {
    let mut file = File { out: BufWriter::new(out), last_handle: PAPER_SPACE };
    file.section("HEADER", |file| file.header(unit, OTHER_HANDLES + entities.len()))?;
    file.section("CLASSES", |_| Ok(()))?;
    file.section("TABLES", File::tables)?;
    file.section("BLOCKS", File::blocks)?;
    file.section("ENTITIES", |file| entities.iter().try_for_each(|entity| file.entity(entity)))?;
    file.section("OBJECTS", File::dictionaries)?;
    file.tags(&[(0, &"EOF")])?;
    file.out.flush()
}

struct File<W> {
    out: W,
    last_handle: usize,
}

impl<W: Write> File<W> {
    fn header(&mut self, unit: Unit, free_handle: usize) -> io::Result<()> {
        let code = match unit {
            Unit::Inch => 1,
            Unit::Millimetre => 4,
            Unit::Centimetre => 5,
            Unit::Metre => 6,
            _ => return Err(io::Error::other(format!("DXF has no unit {unit}"))),
        };
        self.tags(&[(9, &"$ACADVER"), (1, &"AC1021"), (9, &"$DWGCODEPAGE"), (3, &"ANSI_1252")])?;
        self.tags(&[(9, &"$HANDSEED"), (5, &hex(free_handle)), (9, &"$INSUNITS"), (70, &code)])?;
        self.tags(&[(9, &"$MEASUREMENT"), (70, &u8::from(unit != Unit::Inch))])
    }

    fn tables(&mut self) -> io::Result<()> {
        self.table("VPORT", 0, |_, _| Ok(()))?;
        let line_types = ["ByBlock", "ByLayer", "Continuous"];
        self.table("LTYPE", line_types.len(), |file, table| {
            line_types.into_iter().try_for_each(|name| {
                file.object("LTYPE", table)?;
                file.record("AcDbLinetypeTableRecord", name)?;
                file.tags(&[(3, &""), (72, &65), (73, &0), (40, &0)])
            })
        })?;
        self.table("LAYER", 1 + Layer::VARIANTS.len(), |file, table| {
            let own = Layer::VARIANTS.iter().map(|&layer| (layer.into(), layer as u8));
            [("0", 7)].into_iter().chain(own).try_for_each(|(name, colour)| {
                file.object("LAYER", table)?;
                file.record("AcDbLayerTableRecord", name)?;
                file.tags(&[(62, &colour), (6, &"Continuous"), (390, &hex(PLOT_STYLE))])
            })
        })?;
        self.table("STYLE", 1, |file, table| {
            file.object("STYLE", table)?;
            file.record("AcDbTextStyleTableRecord", "Standard")?;
            file.tags(&[(40, &0), (41, &1), (50, &0), (71, &0), (42, &1), (3, &"txt"), (4, &"")])
        })?;
        self.table("VIEW", 0, |_, _| Ok(()))?;
        self.table("UCS", 0, |_, _| Ok(()))?;
        self.table("APPID", 1, |file, table| {
            file.object("APPID", table)?;
            file.record("AcDbRegAppTableRecord", "ACAD")
        })?;
        self.table("DIMSTYLE", 1, |file, table| {
            // Alone of all objects, this has its handle under code 105.
            let handle = hex(file.new_handle());
            file.tags(&[(100, &"AcDbDimStyleTable"), (0, &"DIMSTYLE"), (105, &handle)])?;
            file.tags(&[(330, &hex(table))])?;
            file.record("AcDbDimStyleTableRecord", "Standard")
        })?;
        self.table("BLOCK_RECORD", SPACES.len(), |file, table| {
            SPACES.into_iter().try_for_each(|(name, handle)| {
                file.object_at(handle, "BLOCK_RECORD", table)?;
                file.record("AcDbBlockTableRecord", name)
            })
        })
    }

    fn blocks(&mut self) -> io::Result<()> {
        SPACES.into_iter().try_for_each(|(name, record)| {
            self.drawn("BLOCK", record, "0", "AcDbBlockBegin")?;
            self.tags(&[(2, &name), (70, &0), (10, &0), (20, &0), (30, &0), (3, &name), (1, &"")])?;
            self.drawn("ENDBLK", record, "0", "AcDbBlockEnd")
        })
    }

    fn entity(&mut self, (layer, shape): &(Layer, Shape)) -> io::Result<()> {
        match *shape {
            Shape::Outline(Area { position: [x, y], size: [length, width] }) => {
                self.drawn("LWPOLYLINE", MODEL_SPACE, layer.into(), "AcDbPolyline")?;
                let corners = [[x, y], [x + length, y], [x + length, y + width], [x, y + width]];
                let is_closed = 1;
                self.tags(&[(90, &corners.len()), (70, &is_closed)])?;
                corners.into_iter().try_for_each(|corner| self.point(10, corner))
            }
            Shape::Text { ref text, centre, height, is_turned } => {
                self.drawn("TEXT", MODEL_SPACE, layer.into(), "AcDbText")?;
                let (degrees, centred, middle) = (if is_turned { 90 } else { 0 }, 1, 2);
                self.point(10, centre)?;
                self.tags(&[(40, &tidy(height)), (1, &literal(text)), (50, &degrees)])?;
                self.tags(&[(72, &centred)])?;
                self.point(11, centre)?;
                self.tags(&[(100, &"AcDbText"), (73, &middle)])
            }
        }
    }

    fn dictionaries(&mut self) -> io::Result<()> {
        self.object_at(ROOT, "DICTIONARY", NO_OWNER)?;
        self.tags(&[(100, &"AcDbDictionary"), (3, &"ACAD_GROUP"), (350, &hex(GROUPS))])?;
        self.tags(&[(3, &"ACAD_PLOTSTYLENAME"), (350, &hex(PLOT_STYLES))])?;
        self.object_at(GROUPS, "DICTIONARY", ROOT)?;
        self.tags(&[(100, &"AcDbDictionary")])?;
        self.object_at(PLOT_STYLES, "ACDBDICTIONARYWDFLT", ROOT)?;
        self.tags(&[(100, &"AcDbDictionary"), (3, &"Normal"), (350, &hex(PLOT_STYLE))])?;
        self.tags(&[(100, &"AcDbDictionaryWithDefault"), (340, &hex(PLOT_STYLE))])?;
        self.object_at(PLOT_STYLE, "ACDBPLACEHOLDER", PLOT_STYLES)
    }

    fn section(
        &mut self,
        name: &str,
        content: impl FnOnce(&mut Self) -> io::Result<()>,
    ) -> io::Result<()> {
        self.tags(&[(0, &"SECTION"), (2, &name)])?;
        content(self)?;
        self.tags(&[(0, &"ENDSEC")])
    }

    /// `records` writes `count` records, and is given the table's handle.
    fn table(
        &mut self,
        name: &str,
        count: usize,
        records: impl FnOnce(&mut Self, usize) -> io::Result<()>,
    ) -> io::Result<()> {
        let handle = self.new_handle();
        self.tags(&[(0, &"TABLE"), (2, &name), (5, &hex(handle)), (330, &NO_OWNER)])?;
        self.tags(&[(100, &"AcDbSymbolTable"), (70, &count)])?;
        records(self, handle)?;
        self.tags(&[(0, &"ENDTAB")])
    }

    fn record(&mut self, class: &str, name: &str) -> io::Result<()> {
        self.tags(&[(100, &"AcDbSymbolTableRecord"), (100, &class), (2, &name), (70, &0)])
    }

    /// Begins an object that lies on a layer.
    fn drawn(&mut self, kind: &str, owner: usize, layer: &str, class: &str) -> io::Result<()> {
        self.object(kind, owner)?;
        self.tags(&[(100, &"AcDbEntity"), (8, &layer), (100, &class)])
    }

    fn object(&mut self, kind: &str, owner: usize) -> io::Result<()> {
        let handle = self.new_handle();
        self.object_at(handle, kind, owner)
    }

    fn object_at(&mut self, handle: usize, kind: &str, owner: usize) -> io::Result<()> {
        self.tags(&[(0, &kind), (5, &hex(handle)), (330, &hex(owner))])
    }

    fn new_handle(&mut self) -> usize {
        self.last_handle += 1;
        self.last_handle
    }

    fn point(&mut self, code: u16, [x, y]: [f64; 2]) -> io::Result<()> {
        self.tags(&[(code, &tidy(x)), (code + 10, &tidy(y))])
    }

    fn tags(&mut self, tags: Tags) -> io::Result<()> {
        tags.iter().try_for_each(|(code, value)| writeln!(self.out, "{code:>3}\n{value}"))
    }
}

fn hex(handle: usize) -> String {
    format!("{handle:X}")
}

/// Removes the error that comes of adding up decimals in binary.
fn tidy(length: f64) -> f64 {
    const PARTS_OF_A_UNIT: f64 = 1e9;
    (length * PARTS_OF_A_UNIT).round() / PARTS_OF_A_UNIT
}

/// The text on one line, with nothing that a reader takes for a code: `%%d`, `^J`, `\P` or `\U+0041`.
fn literal(text: &str) -> String {
    let line = |letter: char| if letter.is_control() { ' ' } else { letter };
    let mut text: String = text.chars().take(MOST_LETTERS).map(line).collect();
    if text.contains("%%") {
        text = text.replace('%', "%%%");
    }
    let is_code = |rest: &str| rest.starts_with(|c: char| CODES.contains(c.to_ascii_uppercase()));
    if text.match_indices('\\').any(|(at, _)| is_code(&text[at + 1..])) {
        text = text.replace('\\', "\\U+005C");
    }
    text.replace('^', "^ ")
}
