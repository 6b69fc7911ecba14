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
    let line = |at| Place::line(text[..at].matches('\n').count() + 1);
    if let Some(at) = text.trim_end_matches('\0').find('\0') {
        return Err(Error::at(line(at), FileFault::ZeroBytes));
    }
    if is_malformed {
        let at = text.find(char::REPLACEMENT_CHARACTER).unwrap_or(0);
        return Err(Error::at(line(at), FileFault::WrongEncoding(encoding.name())));
    }
    let is_old_mac = !text.contains('\n') && text.contains('\r');
    Ok(if is_old_mac { text.replace('\r', "\n").into() } else { text })
}
