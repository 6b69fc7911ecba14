//! Cells that a spreadsheet has put on the clipboard.

/// The cells of `text`, row by row. Blank rows and cells keep their places.
///
/// This is not CSV: a spreadsheet quotes only a cell with a tab or a line break in it, and leaves
/// the quotation marks of any other as they are.
pub fn pasted_cells(text: &str) -> Vec<Vec<String>> {
    let text = text.replace("\r\n", "\n").replace('\r', "\n");
    let text = format!("{}\n", text.strip_suffix('\n').unwrap_or(&text));
    let (mut rows, mut row, mut rest) = (Vec::new(), Vec::new(), &*text);
    while let Some(plain) = rest.find(['\t', '\n']) {
        let end = quoted_length(rest);
        row.push(match end {
            Some(end) => rest[1..end - 1].replace("\"\"", "\"").replace('\n', " "),
            None => rest[..plain].to_owned(),
        });
        rest = &rest[end.unwrap_or(plain)..];
        rows.extend(rest.starts_with('\n').then(|| std::mem::take(&mut row)));
        rest = &rest[1..];
    }
    rows
}

/// The bytes of the cell that `text` starts with, if the whole cell is in quotation marks.
fn quoted_length(text: &str) -> Option<usize> {
    let mut end = text.starts_with('"').then_some(1)?;
    loop {
        end += text[end..].find('"')? + 1;
        match text[end..].chars().next()? {
            '"' => end += 1,
            next => return matches!(next, '\t' | '\n').then_some(end),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::pasted_cells;

    #[test]
    fn blanks_keep_their_places_and_only_whole_cells_are_quoted() {
        let cells = pasted_cells("a\t\t\"b\n\"\"c\"\"\"\r\n\r\n\"Big\" box\t24\"\r\n");
        assert_eq!(cells, [vec!["a", "", "b \"c\""], vec![""], vec!["\"Big\" box", "24\""]]);
        assert_eq!(pasted_cells("\"\t5"), [["\"", "5"]]);
    }
}
