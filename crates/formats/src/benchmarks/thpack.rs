//! The OR-Library's container files.

use model::Error;
use model::diagnostic::Place;
use model::internal::JobFault::InvalidInstance;
use problems_container::{Instance, Item, Stock, Support, Vertical};

use super::lines::Lines;
use super::messages::{Fault, Where};

const BOX_LINE: &str = "a box type (its number, three sides each with a 0 or 1, and a quantity)";

/// Reads every instance of a thpack file: the BR classes, Loh and Nee's set or Ivancic's. The sets'
/// usual rule is [`Support::None`].
///
/// The format does not say how many containers there are. Ivancic's set, the one that asks for the
/// fewest containers, is also the one with no seeds and no limit on turning a box, so a file like
/// that gets unlimited containers. Any other gets one.
pub fn thpack(text: &str, support: Support) -> Result<Vec<Instance>, Error> {
    let mut lines = Lines::new(text, false);
    let [count] = lines.exactly("the number of instances")?;
    let (mut loads, mut single) = (Vec::new(), false);
    for _ in 0..count {
        let heading = lines.any("an instance's number")?;
        if heading.len() > 2 {
            return Err(lines.fault(Fault::LongHeading));
        }
        let size = lines.exactly("the container's length, width and height")?;
        let [kinds] = lines.exactly("the number of box types")?;
        let items = (0..kinds).map(|_| item(&mut lines)).collect::<Result<Vec<_>, _>>()?;
        single |= heading.len() == 2 || items.iter().any(|item| item.vertical != Vertical::ANY);
        loads.push((size, items));
    }
    if !lines.is_done() {
        return Err(lines.fault(Fault::MoreInstances(count)));
    }
    let build = |(number, (size, items)): (usize, ([u32; 3], Vec<Item>))| {
        let stock = if single { Stock::new(size).count(1) } else { Stock::new(size) };
        let instance = Instance::builder().items(items).stock(stock).support(support).build();
        let place = || Place::default().told(Where::Instance(number + 1));
        instance.map_err(|error| Error::at(place(), InvalidInstance(error.to_string())))
    };
    loads.into_iter().enumerate().map(build).collect()
}

fn item(lines: &mut Lines) -> Result<Item, Error> {
    let [_, length, on_end, width, on_side, height, upright, quantity] = lines.exactly(BOX_LINE)?;
    let flags = [on_end, on_side, upright];
    if flags.iter().any(|&flag| flag > 1) {
        return Err(lines.fault(Fault::NotASideFlag));
    }
    let vertical = Vertical::new(flags.map(|flag| flag == 1));
    Ok(Item::new([length, width, height], quantity.into()).vertical(vertical))
}
