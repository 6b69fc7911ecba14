//! From bytes to text.

use std::borrow::Cow;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::Error;
use crate::error::quote;

/// The bytes from which an encoding is guessed.
const SAMPLE: usize = 1 << 16;

/// Reads UTF-8 or UTF-16, with or without a byte-order mark. Old Mac line ends become line feeds.
pub fn decode(bytes: &[u8]) -> Result<Cow<'_, str>, Error> {
    let (encoding, mark) = unicode(bytes).unwrap_or((UTF_8, 0));
    let text = strictly(&bytes[mark..], encoding)?;
    Ok(if text.contains('\n') || !text.contains('\r') {
        text
    } else {
        text.replace('\r', "\n").into()
    })
}

fn strictly<'a>(bytes: &'a [u8], encoding: &'static Encoding) -> Result<Cow<'a, str>, Error> {
    encoding.decode_without_bom_handling_and_without_replacement(bytes).ok_or_else(|| {
        let text = encoding.decode_without_bom_handling(bytes).0;
        let line = text.chars().take_while(|&c| c != '\u{fffd}').filter(|&c| c == '\n').count() + 1;
        let cause = format!("this is not {} text; save the file as UTF-8", encoding.name());
        Error::at(format_args!("line {line}"), cause)
    })
}

/// The encoding that a mark or the zero bytes of UTF-16 show, and the length of the mark.
fn unicode(bytes: &[u8]) -> Option<(&'static Encoding, usize)> {
    let start = &bytes[..bytes.len().min(200)];
    let zeros = |from| start.iter().skip(from).step_by(2).filter(|&&byte| byte == 0).count();
    let mostly = |from| zeros(from) > start.len() / 4 && zeros(1 - from) < start.len() / 8;
    Encoding::for_bom(bytes)
        .or_else(|| mostly(1).then_some((UTF_16LE, 0)))
        .or_else(|| mostly(0).then_some((UTF_16BE, 0)))
}

/// Reads text in the encoding with this `label`, or else in any, with a note if that took a guess.
pub(crate) fn decode_any<'a>(
    bytes: &'a [u8],
    label: Option<&str>,
) -> Result<(Cow<'a, str>, Option<String>), Error> {
    if let Some(label) = label.filter(|_| Encoding::for_bom(bytes).is_none()) {
        let unknown = || Error::new(format!("{} is not a known encoding", quote(label)));
        let encoding = Encoding::for_label(label.as_bytes()).ok_or_else(unknown)?;
        return Ok((strictly(bytes, encoding)?, None));
    }
    let read = decode(bytes);
    if read.is_ok() || unicode(bytes).is_some() {
        return Ok((read?, None));
    }
    let start = bytes.iter().position(|byte| !byte.is_ascii()).unwrap_or(0).saturating_sub(100);
    let sample = &bytes[start..bytes.len().min(start + SAMPLE)];
    let (mut valid, mut invalid) = (0, 0);
    for chunk in sample.utf8_chunks() {
        valid += chunk.valid().chars().filter(|c| !c.is_ascii()).count();
        invalid += chunk.invalid().len();
    }
    let (text, name) = if valid >= 2 * invalid {
        let mut text = String::new();
        for chunk in bytes.utf8_chunks() {
            text.push_str(chunk.valid());
            text.push_str(&WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0);
        }
        (text.into(), "UTF-8 with stray windows-1252 letters")
    } else {
        let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
        detector.feed(sample, start + sample.len() == bytes.len());
        let encoding = detector.guess(None, Utf8Detection::Deny);
        (strictly(bytes, encoding)?, encoding.name())
    };
    Ok((text, Some(format!("not UTF-8, so read as {name}; if names look wrong, give --encoding"))))
}
