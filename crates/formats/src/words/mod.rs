//! The words of lists. Each language is a text file here, and one line of `LANGUAGES`.

mod concept;
mod fold;

use std::collections::HashMap;
use std::sync::LazyLock;

pub(crate) use concept::{Concept, Sense};
pub(crate) use fold::{Word, is_unspaced, key, words};

/// Where two languages spell different things alike, the earlier is preferred.
const LANGUAGES: [&str; 14] = [
    include_str!("en.txt"),
    include_str!("de.txt"),
    include_str!("fr.txt"),
    include_str!("es.txt"),
    include_str!("pl.txt"),
    include_str!("it.txt"),
    include_str!("nl.txt"),
    include_str!("pt.txt"),
    include_str!("sv.txt"),
    include_str!("cs.txt"),
    include_str!("tr.txt"),
    include_str!("ru.txt"),
    include_str!("zh.txt"),
    include_str!("ja.txt"),
];

/// The letters that may follow a stem.
const LONGEST_ENDING: usize = 3;
/// The most words in a phrase.
const LONGEST_PHRASE: usize = 8;
/// The shortest part of a compound, a final unit aside.
const SHORTEST_PART: usize = 3;
/// The shortest end by which a compound is known, if its start is not.
const SHORTEST_END: usize = 5;
/// The most parts of a compound, and its most bytes.
const MOST_PARTS: usize = 3;
const LONGEST_COMPOUND: usize = 40;

/// What begins a line of whole headers, before the name of their field.
const HEADER: &str = "header ";

/// The sides in the order of a `letters` line.
const LETTERED: [Concept; 5] =
    [Concept::Length, Concept::Width, Concept::Height, Concept::Depth, Concept::Thickness];

/// What a phrase may mean.
#[derive(Debug, Default)]
pub(crate) struct Entry {
    /// The likeliest first.
    pub senses: Vec<Sense>,
    /// Its place in its first line, where the plainer words come first.
    pub place: usize,
}

#[derive(Default)]
struct Lexicon {
    phrases: HashMap<String, Entry>,
    stems: HashMap<String, Entry>,
    initials: Vec<Vec<char>>,
    /// The place of each word in its `edges` line.
    edges: HashMap<String, usize>,
    /// The names of the fields that each whole header may be.
    headers: HashMap<String, Vec<&'static str>>,
}

static LEXICON: LazyLock<Lexicon> = LazyLock::new(|| {
    let mut lexicon = Lexicon::default();
    let lines = LANGUAGES.iter().flat_map(|file| file.lines());
    for (concepts, phrases) in lines.filter_map(parts_of_line) {
        if concepts == "letters" {
            lexicon.initials.extend(phrases.split(',').map(|set| key(set).chars().collect()));
            continue;
        }
        if concepts == "edges" {
            lexicon.edges.extend(phrases.split(',').map(key).zip(0..));
            continue;
        }
        if let Some(field) = concepts.strip_prefix(HEADER) {
            let keys = phrases.split(',').chain([field]).map(key);
            keys.for_each(|header| lexicon.headers.entry(header).or_default().push(field));
            continue;
        }
        let sense = Sense::of(&concepts.split(' ').flat_map(str::parse).collect::<Vec<_>>());
        for (place, phrase) in phrases.split(',').enumerate() {
            let map = if phrase.ends_with('*') { &mut lexicon.stems } else { &mut lexicon.phrases };
            let entry = map.entry(key(phrase)).or_insert(Entry { senses: Vec::new(), place });
            if !entry.senses.contains(&sense) {
                entry.senses.push(sense);
            }
        }
    }
    lexicon
        .phrases
        .insert("/".into(), Entry { senses: vec![Sense::of(&[Concept::Slash])], place: 0 });
    lexicon
});

fn parts_of_line(line: &str) -> Option<(&str, &str)> {
    line.split_once(':').filter(|_| !line.starts_with('#'))
}

fn inflected(word: &str) -> Option<&'static Entry> {
    let ends = word.char_indices().map(|(at, _)| at).chain([word.len()]).rev();
    let mut stems = ends.take(LONGEST_ENDING + 1).map(|end| &word[..end]);
    LEXICON.phrases.get(word).or_else(|| stems.find_map(|stem| LEXICON.stems.get(stem)))
}

/// The senses of `text` as one phrase.
pub(crate) fn senses(text: &str) -> &'static [Sense] {
    inflected(&key(text)).map_or(&[], |entry| &entry.senses)
}

/// Whether `text` as one phrase may mean `concept`.
pub(crate) fn means(text: &str, concept: Concept) -> bool {
    senses(text).iter().any(|sense| sense.has(concept))
}

/// Whether some phrase in `text` may mean one of `concepts`.
pub(crate) fn mentions(text: &str, concepts: &[Concept]) -> bool {
    terms(text).iter().any(|term| term.may_mean(concepts))
}

/// Whether `word` ends in a known one that may mean one of `concepts`, as `Halbpalette` does.
pub(crate) fn ends_in(word: &str, concepts: &[Concept]) -> bool {
    let ends = word.char_indices().map(|(at, _)| &word[at..]);
    let known =
        ends.filter(|end| end.len() >= SHORTEST_END).filter_map(|end| LEXICON.phrases.get(end));
    known.flat_map(|entry| &entry.senses).any(|sense| sense.has_any(concepts))
}

/// A known phrase in a text, or an unknown word.
#[derive(Clone, Debug)]
pub(crate) struct Term {
    pub word: Word,
    pub entry: Option<&'static Entry>,
}

impl Term {
    pub fn senses(&self) -> &'static [Sense] {
        self.entry.map_or(&[], |entry| &entry.senses)
    }

    pub fn may_mean(&self, concepts: &[Concept]) -> bool {
        self.senses().iter().any(|sense| sense.has_any(concepts))
    }

    pub fn is_figure(&self) -> bool {
        self.word.text.starts_with(|c: char| c.is_ascii_digit())
    }
}

/// `text` as the longest phrases that it is made of.
pub(crate) fn terms(text: &str) -> Vec<Term> {
    terms_of(&words(text))
}

pub(crate) fn terms_of(mut words: &[Word]) -> Vec<Term> {
    let (mut terms, mut phrase) = (Vec::new(), String::new());
    while let Some(first) = words.first() {
        let term = |text: &str, entry| Term {
            word: Word { text: text.into(), is_bracketed: first.is_bracketed },
            entry,
        };
        let mut longest = None;
        phrase.clear();
        let alike = words.iter().take_while(|word| word.is_bracketed == first.is_bracketed);
        for (count, word) in (1..).zip(alike.take(LONGEST_PHRASE)) {
            if word.text != "/" || count == 1 {
                phrase.push_str(&word.text);
                longest =
                    LEXICON.phrases.get_key_value(&phrase).map(|hit| (count, hit)).or(longest);
            }
        }
        match (longest, &first.text) {
            (Some((_, (text, entry))), _) => terms.push(term(text, Some(entry))),
            (None, word) => match compound(word, MOST_PARTS) {
                Some(parts) => terms.extend(parts.iter().map(|part| term(part, inflected(part)))),
                None => terms.push(term(word, None)),
            },
        }
        words = &words[longest.map_or(1, |(count, _)| count)..];
    }
    terms
}

/// The known words that `word` is made of, as `plattenstarke` and `lengthmm` are. A last word is
/// likelier than an ending: `materialtyp` is no form of `material`.
fn compound(word: &str, most: usize) -> Option<Vec<&str>> {
    if LEXICON.phrases.contains_key(word) {
        return Some(vec![word]);
    }
    let may_split = most > 1 && word.len() <= LONGEST_COMPOUND && word.is_ascii();
    let split = |at| {
        let (first, rest) = word.split_at(at);
        let is_unit = matches!(rest, "mm" | "cm" | "kg");
        let is_long = at >= SHORTEST_PART && (rest.len() >= SHORTEST_PART || rest == "nr");
        LEXICON.phrases.get(first).filter(|_| is_unit || is_long)?;
        let linked = || rest.strip_prefix(['s', 'n']).filter(|rest| rest.len() >= SHORTEST_PART);
        let rest = compound(rest, most - 1).or_else(|| compound(linked()?, most - 1))?;
        Some([vec![first], rest].concat())
    };
    let parts = (1..word.len()).rev().filter(|_| may_split).find_map(split);
    parts.or_else(|| inflected(word).map(|_| vec![word]))
}

/// The names of the fields that `text`, as a whole header, may be.
pub(crate) fn fields_headed(text: &str) -> &'static [&'static str] {
    LEXICON.headers.get(&key(text)).map_or(&[], Vec::as_slice)
}

/// Which of top, bottom, left, right, front and back a `word` is, from 0.
pub(crate) fn place_of_edge(word: &str) -> Option<usize> {
    LEXICON.edges.get(word).copied()
}

/// The English initial of the side that `word` names in any language.
pub(crate) fn initial_of_side(word: &str) -> Option<char> {
    let side = LETTERED.iter().position(|&side| means(word, side))?;
    LEXICON.initials.first()?.get(side).copied()
}

/// For each language's initials, the side that each of `letters` is, if any. A letter that stands
/// for two sides, as in the French `L x l`, is first the one and then the other.
pub(crate) fn sides_by_initial(letters: &[char]) -> impl Iterator<Item = Vec<Option<Concept>>> {
    LEXICON.initials.iter().map(move |initials| {
        let mut left: Vec<_> = initials.iter().zip(LETTERED).collect();
        let side = |letter| Some(left.remove(left.iter().position(|(own, _)| *own == letter)?).1);
        letters.iter().map(side).collect()
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_line_of_every_language_is_well_formed() {
        let lines = LANGUAGES.iter().flat_map(|file| file.lines());
        for line in lines.filter(|line| !line.is_empty() && !line.starts_with('#')) {
            let (concepts, phrases) = parts_of_line(line).expect(line);
            let is_known = match concepts.strip_prefix(HEADER) {
                Some(field) => field.parse::<crate::table::Field>().is_ok(),
                None => concepts.split(' ').all(|name| name.parse::<Concept>().is_ok()),
            };
            assert!(is_known || ["letters", "edges"].contains(&concepts), "{line}");
            assert!(concepts != "edges" || phrases.split(',').count() == 6, "{line}");
            for phrase in phrases.split(',') {
                let is_whole =
                    concepts != "letters" || key(phrase).chars().count() == LETTERED.len();
                assert!(!key(phrase).is_empty() && is_whole, "{line}");
                assert!(words(phrase).len() <= LONGEST_PHRASE, "{phrase}");
            }
        }
    }
}
