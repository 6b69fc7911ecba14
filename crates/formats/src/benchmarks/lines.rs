//! Lines of whole numbers, as the OR-Library's formats have them.

use model::Error;
use model::diagnostic::{Place, quote};

use super::messages::Fault;

pub(super) struct Lines<'a> {
    rest: std::str::Lines<'a>,
    number: usize,
    /// Whether words may follow a line's numbers.
    remarks: bool,
}

impl<'a> Lines<'a> {
    pub fn new(text: &'a str, remarks: bool) -> Self {
        // Files from DOS may end in its end-of-file mark.
        let text = text.trim_start_matches('\u{feff}').trim_end().trim_end_matches('\u{1a}');
        Self { rest: text.lines(), number: 0, remarks }
    }

    /// An error about the line last read.
    pub fn fault(&self, fault: Fault) -> Error {
        Error::at(Place::line(self.number.max(1)), fault)
    }

    pub fn is_done(&self) -> bool {
        self.rest.clone().all(|line| line.trim().is_empty())
    }

    /// The numbers on the next line that is not blank, which should hold `what`.
    pub fn any(&mut self, what: &str) -> Result<Vec<u32>, Error> {
        let line = loop {
            let line = self.rest.next();
            let line = line.ok_or_else(|| self.fault(Fault::EndsBefore(what)))?;
            self.number += 1;
            if !line.trim().is_empty() {
                break line;
            }
        };
        let number = |word: &str| {
            word.parse().map_err(|_| self.fault(Fault::NotAnInteger(quote(word), what)))
        };
        let is_remark = |word: &str| self.remarks && word.starts_with(char::is_alphabetic);
        line.split_whitespace().take_while(|word| !is_remark(word)).map(number).collect()
    }

    /// The next line, which must hold exactly `N` numbers.
    pub fn exactly<const N: usize>(&mut self, what: &str) -> Result<[u32; N], Error> {
        self.any(what)?
            .try_into()
            .map_err(|found: Vec<u32>| self.fault(Fault::WrongCountOfNumbers(found.len(), N, what)))
    }
}
