//! From bytes in any code page to text.

use std::borrow::Cow;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8};
use model::Error;
use model::diagnostic::quote;
use model::internal::decode_as;

use crate::table::messages::{Unreadable, Warning};
use crate::table::report::Report;

/// The bytes, past the first that is not ASCII, from which a code page is guessed.
const SAMPLE: usize = 1 << 16;

/// Reads text in the encoding with this `label`, or else in Unicode or the likeliest code page.
pub(super) fn decode<'a>(
    bytes: &'a [u8],
    label: Option<&str>,
    report: &mut Report,
) -> Result<Cow<'a, str>, Error> {
    let encoding = match label {
        Some(label) => Encoding::for_label(label.as_bytes())
            .ok_or_else(|| Unreadable::UnknownEncoding(quote(label)))?,
        None if Encoding::for_bom(bytes).is_some() || str::from_utf8(bytes).is_ok() => UTF_8,
        None => {
            let end = bytes.len().min(Encoding::ascii_valid_up_to(bytes) + SAMPLE);
            let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
            detector.feed(&bytes[..end], end == bytes.len());
            let guess = detector.guess(None, Utf8Detection::Deny);
            report.warn(Warning::GuessedEncoding(guess.name()));
            guess
        }
    };
    decode_as(bytes, encoding).map_err(|error| match error.faults()[0].code {
        "zero-bytes" if label.is_none() => Unreadable::UnmarkedUtf16.into(),
        _ => error,
    })
}
