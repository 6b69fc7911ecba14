//! Text as words, and the words that cells use, in English, German, French, Spanish and Polish.

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

/// Longer text is no header or keyword, and is not worth folding.
const LONGEST: usize = 200;

/// Lower-case words without accents. A slash is the word `per`, and an inch mark `inch`.
pub(super) fn words(text: &str) -> Vec<String> {
    let mut folded = String::new();
    for c in text.nfkd().take(LONGEST).filter(|&c| !is_combining_mark(c)) {
        match c {
            '/' => folded.push_str(" per "),
            '"' | '”' => folded.push_str(" inch "),
            '#' => folded.push_str(" no "),
            '×' | '*' => folded.push_str(" x "),
            'ß' => folded.push_str("ss"),
            'ł' | 'Ł' => folded.push('l'),
            c if c.is_alphanumeric() => folded.extend(c.to_lowercase()),
            _ => folded.push(' '),
        }
    }
    folded.split_whitespace().map(str::to_owned).collect()
}

/// Whether `word` is among the space-separated words of `list`.
pub(super) fn among(word: &str, list: &str) -> bool {
    list.contains(word) && list.split(' ').any(|listed| listed == word)
}

pub(super) const TOTAL: &str = "total totals ttl subtotal sum summe zwischensumme gesamt \
    gesamtsumme insgesamt totaux somme totales suma razem lacznie ogolem calkowita laczna";

/// Whether a cell labels a row of totals.
pub(super) fn is_total(cell: &str) -> bool {
    let words = words(cell);
    cell == "Σ" || (words.len() <= 4 && words.iter().any(|word| among(word, TOTAL)))
}

/// A cell's yes or no.
pub(super) fn yes_or_no(cell: &str) -> Option<bool> {
    const YES: &str = "yes y true 1 10 x on ja j wahr oui o vrai si s verdadero tak prawda";
    const NO: &str = "no n false 0 00 off nein falsch non faux falso nie falsz";
    let word = words(cell).concat();
    match cell {
        "✓" | "✔" | "☑" => Some(true),
        "✗" | "☐" => Some(false),
        "10" | "-1" => None,
        _ if among(&word, YES) => Some(true),
        _ => among(&word, NO).then_some(false),
    }
}

/// Whether a material type is one that is not cut from sheets.
pub(super) fn is_hardware(cell: &str) -> bool {
    const KINDS: &str = "hardware edge edgeband edging veneer beschlag beschlage zubehor kante \
        kanten umleimer furnier accessoire quincaillerie chant placage herraje herrajes canto chapa \
        okucie okucia akcesoria obrzeze fornir";
    words(cell).first().is_some_and(|word| among(word, KINDS))
}

/// Whether a worksheet's name says that it lists stock.
pub(super) fn is_stock_sheet(name: &str) -> bool {
    const NAMES: &str = "stock containers bins offcuts lager bestand existencias magazyn";
    words(name).iter().any(|word| among(word, NAMES))
}

/// Whether a cell has nothing in it but, perhaps, a dash.
pub(super) fn is_blank(cell: &str) -> bool {
    matches!(cell, "" | "-" | "–" | "—")
}

pub(super) fn has_digit(cell: &str) -> bool {
    cell.contains(char::is_numeric)
}
