//! The limits within which no arithmetic overflows, and the check of an instance against them.

use std::fmt;

use crate::{Demand, Supply, measure};

/// The longest side of a piece or of stock.
pub const MAX_LENGTH: u32 = 100_000_000;
/// The most pieces in one instance.
pub const MAX_PIECES: u64 = 1_000_000_000;
/// The most kinds of item, and the most kinds of stock.
pub const MAX_KINDS: usize = 200_000;
/// The most pieces that one bin of an instance may be able to hold.
const MAX_PIECES_PER_BIN: u64 = 2_000_000;
/// The most kinds of item times kinds of stock.
const MAX_PAIRS: usize = 10_000_000;
/// The highest value of a piece or cost of a bin: the volume of the largest cube.
pub const MAX_VALUE: u128 = (MAX_LENGTH as u128).pow(3);

/// The part of an instance that an error is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Subject {
    /// The item with this number, from 0.
    Item(usize),
    /// The stock with this number, from 0.
    Stock(usize),
    /// The instance as a whole.
    Whole,
}

/// Why an instance cannot be built.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct InstanceError {
    /// Where the fault is.
    pub subject: Subject,
    /// The fault, as a clause such as "a side is zero".
    pub cause: String,
}

impl InstanceError {
    /// `Ok` if `holds`, else an error about `subject`.
    pub fn ensure(holds: bool, subject: Subject, cause: impl fmt::Display) -> Result<(), Self> {
        if holds { Ok(()) } else { Err(Self { subject, cause: cause.to_string() }) }
    }
}

impl fmt::Display for InstanceError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.subject {
            Subject::Item(item) => write!(f, "item {}: {}", item + 1, self.cause),
            Subject::Stock(stock) => write!(f, "stock {}: {}", stock + 1, self.cause),
            Subject::Whole => f.write_str(&self.cause),
        }
    }
}

impl std::error::Error for InstanceError {}

/// Checks what every problem demands of its items and stock. Quantities, counts and costs may be
/// zero; sides and values may not.
pub fn validate<const N: usize>(
    items: &[Demand<N>],
    stock: &[Supply<N>],
) -> Result<(), InstanceError> {
    use InstanceError as E;
    let sides = |size: [u32; N], subject| {
        E::ensure(!size.contains(&0), subject, "a side is zero")?;
        let short = size.iter().all(|&side| side <= MAX_LENGTH);
        E::ensure(short, subject, format_args!("a side is over the limit of {MAX_LENGTH} steps"))
    };
    E::ensure(!items.is_empty(), Subject::Whole, "there are no items")?;
    E::ensure(!stock.is_empty(), Subject::Whole, "there is no stock")?;
    let few = items.len().max(stock.len()) <= MAX_KINDS;
    E::ensure(
        few,
        Subject::Whole,
        format_args!("over the limit of {MAX_KINDS} kinds of item or stock"),
    )?;
    let cause = format_args!("over the limit of {MAX_PAIRS} kinds of item times kinds of stock");
    E::ensure(items.len().saturating_mul(stock.len()) <= MAX_PAIRS, Subject::Whole, cause)?;
    let mut pieces = 0u64;
    for (number, item) in items.iter().enumerate() {
        let subject = Subject::Item(number);
        sides(item.size, subject)?;
        E::ensure(item.value > 0, subject, "the value is zero, so it would never be placed")?;
        E::ensure(item.value <= MAX_VALUE, subject, "the value is over the limit of 10^24")?;
        pieces = pieces.saturating_add(item.quantity);
        let cause =
            format_args!("the quantity takes the job over the limit of {MAX_PIECES} pieces");
        E::ensure(pieces <= MAX_PIECES, subject, cause)?;
    }
    for (number, kind) in stock.iter().enumerate() {
        sides(kind.size, Subject::Stock(number))?;
        E::ensure(
            kind.cost <= MAX_VALUE,
            Subject::Stock(number),
            "the cost is over the limit of 10^24",
        )?;
    }
    let room = stock.iter().map(|kind| measure(kind.size)).max().unwrap_or(0);
    let cause = format_args!("over the limit of {MAX_PIECES_PER_BIN} pieces in one bin");
    E::ensure(
        pieces <= MAX_PIECES_PER_BIN || most_pieces(items, room) <= MAX_PIECES_PER_BIN.into(),
        Subject::Whole,
        cause,
    )
}

/// How many of the smallest pieces add up to `room`.
fn most_pieces<const N: usize>(items: &[Demand<N>], mut room: u128) -> u128 {
    let mut kinds: Vec<_> = items.iter().map(|item| (measure(item.size), item.quantity)).collect();
    kinds.sort_unstable();
    let take = |(size, quantity): (u128, u64)| {
        let taken = (room / size).min(quantity.into());
        room -= taken * size;
        taken
    };
    kinds.into_iter().map(take).sum()
}
