//! What a parcel is packed in.

use model::Number;
use model::job::{Item, Stock};

/// A kind of carton, or a piece that ships as it is.
#[derive(Clone, Debug)]
pub struct Carton {
    /// The room for pieces, with its payload, cost and count.
    pub room: Stock,
    /// What is kept free between that and each wall.
    pub padding: Number,
    pub outside: [Number; 3],
}

impl Carton {
    /// The carton of this `stock`, unless the `padding` leaves no room in it.
    pub fn padded(stock: &Stock, padding: Number) -> Option<Self> {
        let less =
            |side: &Number| side.minus(padding)?.minus(padding).filter(|&own| own > Number::ZERO);
        let mut room = stock.clone();
        room.size = stock.size.iter().map(less).collect::<Option<_>>()?;
        let outside = if stock.outside.is_empty() { &stock.size } else { &stock.outside };
        Some(Self { room, padding, outside: outside[..].try_into().ok()? })
    }

    /// The box of an `item` that is a parcel by itself. It has no name, tare or cost.
    pub fn own(item: &Item) -> Option<Self> {
        let mut stock = Stock::new("", item.size.clone());
        stock.max_pieces = Some(1);
        Self::padded(&stock, Number::ZERO)
    }

    /// Whether a piece of an `item` fits on a side that it may stand on.
    pub fn has_room_for(&self, item: &Item) -> bool {
        let sides = item.vertical.map_or([true; 3], |own| own.0.sides());
        let (size, room) = (&item.size, &self.room.size);
        (0..3).filter(|&up| sides[up] && size[up] <= room[2]).any(|up| {
            let [a, b] = [1, 2].map(|next| size[(up + next) % 3]);
            (a <= room[0] && b <= room[1]) || (b <= room[0] && a <= room[1])
        })
    }

    pub fn tare(&self) -> Number {
        self.room.tare.unwrap_or(Number::ZERO)
    }

    pub fn cost(&self) -> Number {
        self.room.cost.unwrap_or(Number::ZERO)
    }
}
