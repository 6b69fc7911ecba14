//! Workbooks, as they look: xlsx, ods and the old xls.

mod archive;
mod formatting;
mod ods;
mod xls;
mod xlsx;

use model::Error;

use self::archive::{Archive, damaged};
use self::formatting::Sheets;
use crate::table::messages::Unreadable;

/// How a workbook is stored.
#[derive(Clone, Copy)]
pub(super) enum Format {
    Zip,
    Compound,
}

/// The format of a workbook, or `None` for text. Other files are refused.
pub(super) fn format(bytes: &[u8]) -> Result<Option<Format>, Error> {
    match bytes {
        [0xd0, 0xcf, 0x11, 0xe0, ..] => Ok(Some(Format::Compound)),
        [b'P', b'K', 3, 4, ..] => Ok(Some(Format::Zip)),
        [b'%', b'P', b'D', b'F', ..] => Err(Unreadable::PdfFile.into()),
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => Err(Unreadable::Utf32Text.into()),
        _ => Ok(None),
    }
}

/// The sheet called `wanted`, or else every visible sheet that has cells.
pub(super) fn sheets(bytes: &[u8], format: Format, wanted: Option<&str>) -> Result<Sheets, Error> {
    let read = || match format {
        Format::Compound => xls::sheets(bytes, wanted),
        Format::Zip => match Archive::unpack(bytes)? {
            archive if archive.has(ods::CONTENT) => ods::sheets(bytes, &archive, wanted),
            archive => xlsx::sheets(bytes, &archive, wanted),
        },
    };
    std::panic::catch_unwind(read).unwrap_or_else(|_| Err(damaged("its contents make no sense")))
}
