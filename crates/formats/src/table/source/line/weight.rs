//! The weight in a line, and whether it is that of one box.

use super::parser::Parser;
use crate::flaw::Flaw;
use crate::scale::{Dimension, Scale};
use crate::table::header::HOLDERS;
use crate::table::sizes::Kind;
use crate::words::Concept::*;

impl Parser<'_> {
    pub fn take_weight(&mut self) -> Result<(), Flaw> {
        let mut found = Vec::new();
        for at in 0..self.tokens.len() {
            let unit = self.free(at + 1).filter(|unit| {
                unit.text != "to" && Scale::named(unit.text, Dimension::Weight).is_some()
            });
            let Some(unit) = unit.filter(|_| self.is(at, Kind::Number)) else { continue };
            // The `t` of `18t x 300w` is a thickness.
            if unit.text.len() == 1 && !self.role.is_solid() {
                continue;
            }
            let weight = format!("{} {}", self.tokens[at].text, unit.text);
            let telling = [Per, Total, Gross, Net, Weight];
            let (mut start, mut end) = (at, at + 2);
            while start > 0
                && (self.says(start - 1, &telling)
                    || self.says(start - 1, &[Filler])
                    || self.is_sign(start - 1, ":=~@"))
            {
                start -= 1;
            }
            while self.says(end, &telling)
                || self.says(end, &[In])
                || self.is_sign(end, "/")
                || (end > at + 2
                    && (self.says(end, HOLDERS) || self.says(end, &[Piece, Pieces, Filler])))
            {
                end += 1;
            }
            let has = |concept| (start..end).any(|at| self.says(at, &[concept]));
            let is_each = has(Per) || (start..end).any(|at| self.is_sign(at, "/@"));
            let is_total = if has(Total) { Some(true) } else { is_each.then_some(false) };
            found.push(((has(Net), is_total != Some(false)), weight, is_total));
            self.take(start..end);
        }
        found.sort_by_key(|(rank, ..)| *rank);
        if matches!(&found[..], [a, b, ..] if a.0 == b.0) {
            return Err(Flaw::TwoWeights);
        }
        if let Some((_, weight, is_total)) = found.into_iter().next() {
            (self.entry.weight, self.entry.is_total) = (weight, is_total);
        }
        Ok(())
    }
}
