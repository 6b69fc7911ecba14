//! One pasted line, such as `12 cartons 60x40x50 cm, 8.5 kg each` or `4 @ 600 x 300`.

mod count;
mod parser;
mod weight;

use std::borrow::Cow;

use self::parser::{Parser, is_whole};
use crate::flaw::Flaw;
use crate::scale::{Dimension, Scale};
use crate::table::cells::names_board;
use crate::table::columns::in_order;
use crate::table::field::Field;
use crate::table::handling::instructions;
use crate::table::role::Role;
use crate::table::sizes::{Chain, Kind, tokens};
use crate::words::Concept::*;
use crate::words::{is_unspaced, terms};

pub(super) use self::parser::{Entry, stated_order};

/// The line's entry, or `None` if it has no size. `order` is that of sizes that do not state one.
pub(super) fn entry(line: &str, order: &[Field], role: Role) -> Option<Result<Entry, Flaw>> {
    let line = &*with_count_set_off(line, role);
    let tokens = tokens(line);
    let is_taken = vec![false; tokens.len()];
    let mut parser = Parser { line, tokens, is_taken, role, entry: Entry::default() };
    parser.take_bullet();
    let weight = parser.take_weight();
    let count = parser.take_count();
    let mut chains = parser.chains();
    let longest =
        chains.iter().map(|chain| (chain.sides.len(), !chain.sides[0].unit.is_empty())).max()?;
    chains.retain(|chain| {
        (chain.sides.len(), !chain.sides[0].unit.is_empty()) == longest || chain.sides.len() > 1
    });
    if longest.0 < 2
        && (role.sides > 1
            || (!longest.1
                && parser.entry.count.is_empty()
                && chains[0].tokens().len() < parser.tokens.len()))
    {
        return None;
    }
    Some(weight.and(count).and_then(|()| parser.finish(chains, order)))
}

/// Air freight's `2/120x80x100` as `2 @ 120x80x100`. Only inches come in halves and quarters.
fn with_count_set_off(line: &str, role: Role) -> Cow<'_, str> {
    let counted = line.split_once('/').filter(|(count, rest)| {
        let side = rest
            .split(|c: char| !c.is_ascii_digit())
            .next()
            .and_then(|side| side.parse::<u64>().ok());
        let is_metric = ["cm", "mm"].iter().any(|unit| rest.to_lowercase().contains(unit));
        role.is_solid()
            && is_whole(count)
            && side.is_some_and(|side| is_metric || !side.is_power_of_two())
    });
    counted.map_or(line.into(), |(count, rest)| format!("{count} @ {rest}").into())
}

impl Parser<'_> {
    /// Takes the `1.`, `2)` or `-` that a list's lines begin with.
    fn take_bullet(&mut self) {
        if self.is(0, Kind::Number) && self.is_sign(1, ".)") {
            self.take(0..2);
        } else if self.tokens.first().is_some_and(|first| "-*•·>–".contains(first.text)) {
            self.take(0..1);
        }
    }

    fn chains(&self) -> Vec<Chain> {
        let (mut chains, mut at) = (Vec::new(), 0);
        while at < self.tokens.len() {
            let end = (at..).find(|&end| self.free(end).is_none()).unwrap_or(at);
            // The number of `P3` is part of a name.
            let is_glued = at > 0
                && self.tokens[at - 1].kind == Kind::Word
                && self.tokens[at - 1].span.end == self.tokens[at].span.start
                && !self.tokens[at - 1].text.contains(is_unspaced);
            let chain = Chain::at(&self.tokens[..end], at)
                .filter(|chain| !is_glued || chain.sides.len() > 1);
            at = chain.as_ref().map_or(at + 1, |chain| chain.tokens().end);
            chains.extend(chain);
        }
        chains
    }

    fn finish(mut self, mut chains: Vec<Chain>, usual: &[Field]) -> Result<Entry, Flaw> {
        let mut chain = chains.pop().filter(|_| chains.is_empty()).ok_or(Flaw::SeveralSizes)?;
        self.take(chain.tokens());
        if self.entry.count.is_empty() {
            self.entry.count =
                self.count_in(&mut chain)?.or(self.bare_count(&chain)?).unwrap_or_default();
        }
        let own = stated_order(self.line);
        let stated = chain.order.clone();
        let order =
            [&stated[..], &own, usual].into_iter().find(|order| order.len() == chain.sides.len());
        if self.role.sides == 1 {
            give_section_its_unit(&mut chain);
        }
        let mut sides: Vec<_> = chain.text().split(" x ").map(String::from).collect();
        if let Some(order) = order {
            sides = in_order(sides, order, self.role);
        }
        self.entry.size = sides.join(" x ");
        self.take_words();
        Ok(self.entry)
    }

    /// Sorts the words that are left into a name, a material and remarks.
    fn take_words(&mut self) {
        let (mut rest, mut from) = (String::new(), 0);
        for (token, _) in self.tokens.iter().zip(&self.is_taken).filter(|(_, taken)| **taken) {
            rest.extend([&self.line[from..token.span.start], ";"]);
            from = token.span.end;
        }
        rest.push_str(&self.line[from..]);
        let clauses = rest
            .split([';', '(', ')', '，'])
            .flat_map(|part| part.split(", "))
            .flat_map(|part| part.split(" - "));
        let clauses = clauses.map(|clause| clause.trim_matches(|c: char| !c.is_alphanumeric()));
        let is_idle = |clause: &str| {
            terms(clause).iter().all(|term| term.may_mean(&[Filler, In, Per, Size]))
                || !stated_order(clause).is_empty()
        };
        for clause in clauses.filter(|clause| !is_idle(clause)) {
            let clause =
                clause.strip_prefix("of ").or(clause.strip_prefix("in ")).unwrap_or(clause);
            // `Upright` alone is a rule, and `Upright piano` a name.
            let is_sentence = clause.split(' ').count() > 2;
            let is_remark = instructions(clause, self.role)
                .any(|said| said.value.is_some() || is_sentence || terms(clause).len() == 1);
            let is_later = !self.entry.name.is_empty();
            let place = match () {
                _ if is_remark => &mut self.entry.remarks,
                _ if self.role.has(Field::Material) && is_material(clause) => {
                    &mut self.entry.material
                }
                _ if is_later => &mut self.entry.remarks,
                _ => &mut self.entry.name,
            };
            place.extend([if place.is_empty() { "" } else { ", " }, clause]);
        }
    }
}

/// In `2x4 x 10'` and `45x70 x 2.4 m`, the length's unit is not that of the section.
fn give_section_its_unit(chain: &mut Chain) {
    let Some((length, section)) = chain.sides.split_last_mut() else { return };
    let unit = match Scale::named(&length.unit, Dimension::Length).map(|unit| unit.concept) {
        Some(Foot) => "in",
        Some(Metre) => "mm",
        _ => return,
    };
    section.iter_mut().filter(|side| side.unit.is_empty()).for_each(|side| side.unit = unit.into());
}

/// Whether a clause is a board or a thickness, such as `18mm MDF`.
pub(super) fn is_material(clause: &str) -> bool {
    names_board(clause) || Chain::alone(clause).is_some_and(|chain| !chain.sides[0].unit.is_empty())
}
