//! What a user pastes into a grid.

use planner::formats::internal::pasted_cells;
use serde::Serialize;

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct Pasted {
    cells: Vec<Vec<String>>,
    /// Whether it is a whole list, rather than rows or a column to go under the grid's own header.
    is_list: bool,
}

impl From<&str> for Pasted {
    fn from(text: &str) -> Self {
        let cells = pasted_cells(text);
        let is_list = match cells.first() {
            Some(first) if first.len() > 1 => !first.iter().any(|cell| is_number(cell)),
            _ => cells.iter().any(|row| row.len() > 1) || text.lines().any(joins_numbers),
        };
        Self { cells, is_list }
    }
}

fn is_number(cell: &str) -> bool {
    !cell.is_empty()
        && cell.chars().all(|c| c.is_ascii_digit() || c.is_whitespace() || ".,".contains(c))
}

/// Whether a line has numbers as a size or a row of CSV does, such as `60 x 40` or `Side,60,40`.
fn joins_numbers(line: &str) -> bool {
    let signs: Vec<_> = line.chars().filter(|c| !c.is_whitespace()).collect();
    let is_joint = |three: &[char]| {
        three[0].is_ascii_digit() && "x×*@,;".contains(three[1]) && three[2].is_ascii_digit()
    };
    // One digit after a comma is more likely a decimal.
    let joint = signs.windows(3).position(is_joint);
    joint.is_some_and(|at| signs[at + 3..].iter().any(char::is_ascii_digit))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_list_has_a_header_or_sizes_and_other_cells_go_where_they_are_pasted() {
        for (text, is_list) in [
            ("Part\tLength\nSide\t60\n", true),
            ("12 cartons 60 x 40 x 50 cm", true),
            ("name,length,width\nSide,60,40", true),
            ("Side\t60\t40\n", false),
            ("82,5\n91\n", false),
            ("Side", false),
        ] {
            assert_eq!(Pasted::from(text).is_list, is_list, "{text}");
        }
    }
}
