//! From bytes in any code page to text.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::Encoding;

/// The bytes, past the first that is not ASCII, from which a code page is guessed.
const SAMPLE: usize = 1 << 16;

/// The likeliest code page of text that has no byte-order mark and is not UTF-8.
pub(crate) fn guess(bytes: &[u8]) -> Option<&'static Encoding> {
    if Encoding::for_bom(bytes).is_some() || str::from_utf8(bytes).is_ok() {
        return None;
    }
    let end = bytes.len().min(Encoding::ascii_valid_up_to(bytes) + SAMPLE);
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(&bytes[..end], end == bytes.len());
    Some(detector.guess(None, Utf8Detection::Deny))
}
