//! The methods that the instances of all problems with lists of items and stock have in common.

/// Implements the common methods of the calling crate's `Instance` and `InstanceBuilder`. It is a
/// macro because each crate adds methods of its own, which it could not do to a generic type.
///
/// The builder has the fields `items` and `stock`. The instance has `demands` and `supplies`, and
/// either the builder's two fields or, with `in FIELD`, the whole builder. The closure gives the size
/// of an `Item` or of a `Stock`.
#[doc(hidden)]
#[macro_export]
macro_rules! instance_methods {
    ($dimensions:literal, |$kind:ident| $size:expr $(, in $builder:ident)?) => {
        impl InstanceBuilder {
            /// Adds a kind of item. Items are numbered from 0 in the order added.
            pub fn item(self, item: Item) -> Self {
                self.items([item])
            }

            /// Adds several kinds of item.
            pub fn items(mut self, items: impl IntoIterator<Item = Item>) -> Self {
                self.items.extend(items);
                self
            }

            /// Adds a kind of stock. Stock is numbered from 0 in the order added.
            pub fn stock(mut self, stock: Stock) -> Self {
                self.stock.push(stock);
                self
            }

            /// The items and the stock as the objective sees them, if they are within the limits.
            fn demands_and_supplies(
                &self,
            ) -> Result<
                (Vec<$crate::Demand<$dimensions>>, Vec<$crate::Supply<$dimensions>>),
                $crate::InstanceError,
            > {
                let demand = |$kind: &Item| {
                    $crate::Demand { size: $size, quantity: $kind.quantity, value: $kind.value }
                };
                let supply = |$kind: &Stock| {
                    $crate::Supply { size: $size, count: $kind.count, cost: $kind.cost }
                };
                let demands: Vec<_> = self.items.iter().map(demand).collect();
                let supplies: Vec<_> = self.stock.iter().map(supply).collect();
                $crate::validate(&demands, &supplies).map(|()| (demands, supplies))
            }
        }

        impl Instance {
            /// Starts an instance.
            pub fn builder() -> InstanceBuilder {
                InstanceBuilder::default()
            }

            /// The kinds of item.
            pub fn items(&self) -> &[Item] {
                &self$(.$builder)?.items
            }

            /// The kinds of stock.
            pub fn stock(&self) -> &[Stock] {
                &self$(.$builder)?.stock
            }

            /// The items as the objective sees them.
            pub fn demands(&self) -> &[$crate::Demand<$dimensions>] {
                &self.demands
            }

            /// The stock as the objective sees it.
            pub fn supplies(&self) -> &[$crate::Supply<$dimensions>] {
                &self.supplies
            }
        }
    };
}
