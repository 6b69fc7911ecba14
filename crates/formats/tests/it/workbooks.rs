use std::io::{Cursor, Write};

use crate::tables::{CARGO, loader};

fn archive(files: &[(&str, &str)]) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, text) in files {
        zip.start_file(*name, zip::write::SimpleFileOptions::default()).unwrap();
        zip.write_all(text.as_bytes()).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

/// The XML of comma-separated `text`, with `cell` told whether each is a number.
fn rows(text: &str, tag: &str, cell: fn(&str, bool) -> String) -> String {
    let cells = |line: &str| -> String {
        line.split(',').map(|c| cell(c, c.parse::<f64>().is_ok())).collect()
    };
    text.lines().map(|line| format!("<{tag}>{}</{tag}>", cells(line))).collect()
}

fn xlsx(text: &str, more: &str) -> Vec<u8> {
    let rows = rows(text, "row", |cell, is_number| match is_number {
        true => format!("<c><v>{cell}</v></c>"),
        false => format!("<c t=\"inlineStr\"><is><t>{cell}</t></is></c>"),
    });
    let relation = |kind, target| {
        let kind =
            format!("http://schemas.openxmlformats.org/officeDocument/2006/relationships/{kind}");
        format!(
            r#"<Relationships><Relationship Id="r1" Type="{kind}" Target="{target}"/></Relationships>"#
        )
    };
    archive(&[
        ("_rels/.rels", &relation("officeDocument", "xl/workbook.xml")),
        (
            "xl/workbook.xml",
            r#"<workbook><sheets><sheet name="List" r:id="r1"/></sheets></workbook>"#,
        ),
        ("xl/_rels/workbook.xml.rels", &relation("worksheet", "worksheets/a.xml")),
        (
            "xl/worksheets/a.xml",
            &format!("<worksheet><sheetData>{rows}{more}</sheetData></worksheet>"),
        ),
    ])
}

fn ods(sheets: &[&str], more: &str) -> Vec<u8> {
    let rows = rows(CARGO, "table:table-row", |cell, is_number| {
        let kind = if is_number {
            format!("\"float\" office:value=\"{cell}\"")
        } else {
            "\"string\"".into()
        };
        format!(
            "<table:table-cell office:value-type={kind}><text:p>{cell}</text:p></table:table-cell>"
        )
    });
    let sheet = |name| format!("<table:table table:name=\"{name}\">{rows}{more}</table:table>");
    archive(&[
        ("mimetype", "application/vnd.oasis.opendocument.spreadsheet"),
        ("META-INF/manifest.xml", "<manifest:manifest/>"),
        ("content.xml", &sheets.iter().map(sheet).collect::<String>()),
    ])
}

#[test]
fn workbooks_read_as_their_text_does() {
    let clean = loader().items("list", CARGO.as_bytes()).unwrap().rows;
    let noisy = CARGO.replace("42.5", "42.499999999999993");
    for book in [xlsx(&noisy, ""), ods(&["Cargo", "Stock"], "")] {
        assert_eq!(loader().items("list", &book).unwrap().rows, clean);
    }
    assert_eq!(
        loader().worksheet("june").items("list", &ods(&["May", "June"], "")).unwrap().rows,
        clean
    );
    let exact = loader().items("list", &xlsx("l,w,h\n1.125,2,3", "")).unwrap();
    assert_eq!(exact.rows[0].size[0], "9/8".parse().unwrap());
}

#[test]
fn doubtful_damaged_and_vast_workbooks_are_refused() {
    let vast = r#"<table:table-row table:number-rows-repeated="900000"><table:table-cell
        table:number-columns-repeated="100" office:value-type="float" office:value="1"/></table:table-row>"#;
    for (book, cause) in [
        (ods(&["May", "June"], ""), "--worksheet"),
        (ods(&["May"], vast), "limit of 4000000 cells"),
        (
            xlsx(CARGO, r#"<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>"#),
            "limit of 500 columns",
        ),
        (
            xlsx(CARGO, r#"<row r="4"><c r="B4"><v>1</v></c><c r="E4"><f>2*3</f></c></row>"#),
            "not calculated",
        ),
        (xlsx(CARGO, "")[..300].to_vec(), "not a whole xlsx or ods"),
    ] {
        let error = loader().items("list", &book).expect_err(cause).to_string();
        assert!(error.contains(cause), "{error}");
    }
}

#[test]
fn an_ods_sheet_is_read_as_it_looks() {
    let number = |value, shown, more| {
        format!(
            r#"<table:table-cell {more} office:value-type="float" office:value="{value}"><text:p>{shown}</text:p></table:table-cell>"#
        )
    };
    let name =
        r#"<table:table-cell office:value-type="string"><text:p>Rug</text:p></table:table-cell>"#;
    let (side, covered) = (number(2, "2", ""), "<table:covered-table-cell/>");
    let merged = number(3, "3 m", r#"table:number-rows-spanned="2""#);
    let row = |more, first| {
        format!("<table:table-row {more}>{name}{first}{}</table:table-row>", side.repeat(4))
    };
    let more = [row("", &*merged), row("", covered), row(r#"table:visibility="filter""#, &side)];
    let table = loader().items("list", &ods(&["Cargo"], &more.concat())).unwrap();
    let lengths: Vec<_> = table.rows[2..].iter().map(|item| item.size[0]).collect();
    assert_eq!(lengths, [300.into(), 300.into()]);
    assert!(table.warnings[0].cause().contains("left out row 6, hidden by a filter"), "{table:?}");
}
