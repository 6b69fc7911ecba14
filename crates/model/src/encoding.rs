//! From bytes to text.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8};

use crate::Error;
use crate::diagnostic::Place;
use crate::messages::FileFault;

/// Reads UTF-8, or UTF-16 with a byte-order mark. Old Mac line ends become line feeds.
pub fn decode(bytes: &[u8]) -> Result<Cow<'_, str>, Error> {
    decode_as(bytes, UTF_8)
}

/// Reads text in the encoding that its byte-order mark names, or else in this `encoding`.
pub fn decode_as<'a>(bytes: &'a [u8], encoding: &'static Encoding) -> Result<Cow<'a, str>, Error> {
    let (text, encoding, is_malformed) = encoding.decode(bytes);
    // A stray zero byte is harmless, but UTF-16 that is read as anything else has several a line.
    if text.contains('\0')
        && text.trim_end_matches('\0').matches('\0').count() > text.lines().count()
    {
        return Err(FileFault::ZeroBytes.into());
    }
    if is_malformed {
        let line = text.lines().position(|line| line.contains(char::REPLACEMENT_CHARACTER));
        let place = Place::line(line.unwrap_or(0) + 1);
        return Err(Error::at(place, FileFault::WrongEncoding(encoding.name())));
    }
    let is_old_mac = !text.contains('\n') && text.contains('\r');
    Ok(if is_old_mac { text.replace('\r', "\n").into() } else { text })
}
