//! The two-dimensional benchmark formats.

use geom::{Demand, InstanceError, Supply, measure};
use model::Error;
use model::internal::JobFault;
use model::problems_binpack as binpack;
use model::problems_guillotine as guillotine;

use super::lines::Lines;

/// Rectangles and their bins. The files say neither whether pieces may turn nor how they are cut.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rectangles {
    /// The pieces, in the file's order.
    pub items: Vec<Demand<2>>,
    /// The bins, in the file's order.
    pub stock: Vec<Supply<2>>,
}

impl Rectangles {
    /// The instance in which pieces are placed freely.
    pub fn binpack(&self, rotate: bool) -> Result<binpack::Instance, Error> {
        let item = |i: &Demand<2>| binpack::Item::new(i.size, i.quantity).value(i.value);
        let items = self.items.iter().map(|i| item(i).rotate(rotate));
        let mut builder = binpack::Instance::builder().items(items);
        for supply in &self.stock {
            let mut stock = binpack::Stock::new(supply.size).cost(supply.cost);
            stock.count = supply.count;
            builder = builder.stock(stock);
        }
        builder.build().map_err(invalid)
    }

    /// The instance in which pieces are cut edge to edge.
    pub fn guillotine(&self, rotate: bool) -> Result<guillotine::Instance, Error> {
        self.guillotine_builder(rotate).build().map_err(invalid)
    }

    /// The builder of that instance, to which further rules can be added.
    pub fn guillotine_builder(&self, rotate: bool) -> guillotine::InstanceBuilder {
        let item = |i: &Demand<2>| guillotine::Item::new(i.size, i.quantity).value(i.value);
        let items = self.items.iter().map(|i| item(i).rotate(rotate));
        let mut builder = guillotine::Instance::builder().items(items);
        for supply in &self.stock {
            let mut stock = guillotine::Stock::new(supply.size).cost(supply.cost);
            stock.count = supply.count;
            builder = builder.stock(stock);
        }
        builder
    }
}

fn invalid(error: InstanceError) -> Error {
    JobFault::InvalidInstance(error.to_string()).into()
}

/// Reads every instance of a `.2bp` file. Each row is one piece, whose first number is its length
/// along x; bins are unlimited.
pub fn two_bp(text: &str) -> Result<Vec<Rectangles>, Error> {
    let mut lines = Lines::new(text, true);
    let mut instances = Vec::new();
    while instances.is_empty() || !lines.is_done() {
        lines.exactly::<1>("the problem class")?;
        let [count] = lines.exactly("the number of items")?;
        lines.exactly::<2>("the instance's relative and absolute number")?;
        let size = lines.exactly("the bin's sides")?;
        let stock = vec![Supply { size, count: None, cost: measure(size) }];
        let piece = |size| Demand { size, quantity: 1, value: measure(size) };
        let items = (0..count).map(|_| lines.exactly("an item's sides").map(piece));
        instances.push(Rectangles { items: items.collect::<Result<_, _>>()?, stock });
    }
    Ok(instances)
}
