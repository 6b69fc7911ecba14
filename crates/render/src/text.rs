//! Users' text: keeping it text, and guessing how much room it takes.

use std::borrow::Cow;

/// Whether XML forbids the character, or it would hide or reverse the text around it.
fn is_unprintable(c: char) -> bool {
    (c.is_control() && c != '\n')
        || matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{fffe}' | '\u{ffff}')
}

/// Replaces what cannot be printed. It runs on the whole document, so that no field can miss it.
pub fn scrub(document: String) -> String {
    if !document.contains(is_unprintable) {
        return document;
    }
    let printable = |c: char| match c {
        c if !is_unprintable(c) => c,
        c if c.is_whitespace() => ' ',
        _ => char::REPLACEMENT_CHARACTER,
    };
    document.chars().map(printable).collect()
}

/// `text` as a string of CSS, which can end neither that nor the element around it.
pub fn css_string(text: &str) -> String {
    let escape = |c: char| match c {
        c if c.is_whitespace() => " ".into(),
        c if c.is_ascii_punctuation() => format!("\\{:x} ", u32::from(c)),
        c => c.to_string(),
    };
    format!("\"{}\"", text.chars().map(escape).collect::<String>())
}

/// The advance of a character in ems: a little more than Arial's, as the reader's font is unknown.
fn advance(c: char) -> f64 {
    match c {
        ' ' | 'i' | 'j' | 'l' | 'I' | '.' | ',' | ':' | ';' | '\'' | '!' | '|' => 0.29,
        'f' | 'r' | 't' | '/' | '-' | '(' | ')' | '"' | '·' => 0.36,
        'm' | 'w' | 'M' | 'W' | '%' | '@' => 0.92,
        '\u{1100}'.. => 1.05,
        c if c.is_uppercase() || c == '&' => 0.73,
        _ => 0.58,
    }
}

/// The width of `text` in ems.
pub fn width(text: &str) -> f64 {
    text.chars().map(advance).sum()
}

/// `text`, cut off with an ellipsis if it is wider than `ems`.
pub fn shorten(text: &str, ems: f64) -> Cow<'_, str> {
    let (mut used, mut keep) = (0.0, 0);
    for (at, c) in text.char_indices() {
        if used + advance('…') <= ems {
            keep = at;
        }
        used += advance(c);
        if used > ems {
            return format!("{}…", text[..keep].trim_end()).into();
        }
    }
    text.into()
}

/// `text` without its middle, if it is wider than `ems`.
pub fn abridge(text: &str, ems: f64) -> Cow<'_, str> {
    if width(text) <= ems {
        return text.into();
    }
    let backwards: String = text.chars().rev().collect();
    let end: String = shorten(&backwards, ems / 2.0).chars().rev().skip(1).collect();
    format!("{}{end}", shorten(text, ems / 2.0)).into()
}

/// The lines of `ems` that a browser breaks `text` into, when it follows so many ems of other text.
pub fn rows(text: &str, follows: f64, ems: f64) -> usize {
    let (mut rows, mut used) = (0.0, follows);
    for word in text.split_whitespace().map(width) {
        if used > 0.0 && used + word > ems {
            (rows, used) = (rows + (used / ems).ceil().max(1.0), 0.0);
        }
        used += word;
        // The space after a word may hang beyond its line.
        used = (used + advance(' ')).min((used / ems).ceil() * ems);
    }
    (rows + (used / ems).ceil()) as usize
}

/// Joins `phrases` with dots into lines of at most `ems`.
pub fn lines(phrases: impl IntoIterator<Item = String>, ems: f64) -> Vec<String> {
    fill(phrases, " · ", ems)
}

/// Breaks a sentence into lines of at most `ems`.
pub fn wrap(text: &str, ems: f64) -> Vec<String> {
    fill(text.split_whitespace().map(String::from), " ", ems)
}

fn fill(phrases: impl IntoIterator<Item = String>, joint: &str, ems: f64) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for phrase in phrases {
        match lines.last_mut() {
            Some(line) if width(line) + width(joint) + width(&phrase) <= ems => {
                line.extend([joint, &phrase]);
            }
            _ => lines.push(shorten(&phrase, ems).into()),
        }
    }
    lines
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn shortened_text_fits() {
        assert_eq!(shorten("Shelf", 9.0), "Shelf");
        assert_eq!(shorten("Größere Seitenwand", 5.0), "Größere…");
        assert_eq!(shorten("棚板棚板棚板", 3.3), "棚板…");
    }

    #[test]
    fn abridged_text_keeps_its_end() {
        assert_eq!(abridge("Side", 9.0), "Side");
        assert_eq!(abridge("Drawer front of the tall unit, left", 9.0), "Drawe…nit, left");
    }

    #[test]
    fn control_characters_are_replaced() {
        assert_eq!(scrub("a\0b\tc\u{202e}d\n".into()), "a\u{fffd}b c\u{fffd}d\n");
    }
}
