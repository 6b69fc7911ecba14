//! The labels of matched grain: `B1` in a column, or `grain match B1 2/3` in a remark.

use super::cells::{answer, has_digit, is_blank};
use crate::words::{Concept, means};

/// The most words of a phrase such as `grain match`.
const LONGEST_PHRASE: usize = 2;

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Label {
    pub text: String,
    /// The part's place in its run, and the run's parts, if it says `2/3` or `2 of 3`.
    pub place: Option<(usize, usize)>,
}

impl Label {
    /// What labels of one run have in common.
    pub fn key(&self) -> String {
        self.text.to_lowercase()
    }

    /// The label of a cell in a column of labels. A single letter such as `N` is one.
    pub fn of_cell(cell: &str) -> Option<Self> {
        let is_no = answer(cell) == Some(false) || means(cell, Concept::Free);
        let is_none = is_blank(cell) || cell == "0" || (is_no && cell.len() > 1);
        (!is_none).then(|| Self::of_words(&cell.split_whitespace().collect::<Vec<_>>()))
    }

    /// The label that a clause of a remark gives, and the remark's other clauses.
    pub fn in_remark(remark: &str) -> Option<(Self, String)> {
        let mut clauses: Vec<_> =
            remark.split([';', '|', ',']).flat_map(|c| c.split(". ")).collect();
        let (at, mut label) =
            clauses.iter().enumerate().find_map(|(at, own)| Some((at, Self::of_clause(own)?)))?;
        clauses.remove(at);
        let next = clauses.get(at).and_then(|next| Self::of_cell(next));
        label.place =
            label.place.or(next.filter(|next| next.text.is_empty()).and_then(|n| n.place));
        Some((label, clauses.join("; ")))
    }

    /// Without a place, a label must look like one, since `grain match doors` is only prose.
    fn of_clause(clause: &str) -> Option<Self> {
        let words: Vec<_> = clause.trim_end_matches(['.', '!']).split_whitespace().collect();
        let mut phrases = (1..=LONGEST_PHRASE.min(words.len())).rev();
        let length = phrases.find(|&length| means(&words[..length].join(" "), Concept::Match))?;
        let label = Self::of_words(&words[length..]);
        let name = label.text.strip_suffix(" across").unwrap_or(&label.text);
        let is_code = !name.contains(' ')
            && (has_digit(name) || (name.len() <= 2 && name.chars().all(char::is_uppercase)));
        let is_plain = !words[..length].concat().eq_ignore_ascii_case("match");
        (!name.is_empty() && (label.place.is_some() || (is_code && is_plain))).then_some(label)
    }

    fn of_words(words: &[&str]) -> Self {
        let bare = |word: &&'_ str| word.trim_matches(['(', ')', '[', ']', ',', ':']).to_owned();
        let mut words: Vec<_> = words.iter().map(bare).filter(|word| !is_blank(word)).collect();
        let place_at = |at: usize| {
            let ((place, count), length) = match &words[at..] {
                [place, of, count, ..] if of == "/" || means(of, Concept::Filler) => {
                    Some(((&**place, &**count), 3)).filter(|_| place.parse::<usize>().is_ok())
                }
                _ => None,
            }
            .or_else(|| Some((words[at].split_once('/')?, 1)))?;
            Some(((place.parse().ok()?, count.parse().ok()?), at..at + length))
        };
        let place = (0..words.len()).find_map(place_at);
        let place = place.map(|(place, span)| (words.drain(span), place).1);
        Self { text: words.join(" "), place }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_remark_gives_a_label_and_prose_gives_none() {
        let read = |remark| Label::in_remark(remark).map(|(own, _)| (own.text, own.place));
        let remarks = "grain match B1 2/3|Grain match: B1 (2 of 3).|Drill; match grain B1, 2/3|\
            Maserverlauf B1 - 2 / 3|match B1 2/3";
        for remark in remarks.split('|') {
            assert_eq!(read(remark), Some(("B1".into(), Some((2, 3)))), "{remark}");
        }
        assert_eq!(read("grain match A across"), Some(("A across".into(), None)));
        for prose in ["grain match doors", "no grain match B1", "match RAL9010", "grain match 1/3"]
        {
            assert_eq!(read(prose), None, "{prose}");
        }
    }
}
