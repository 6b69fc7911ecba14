//! Generates the types of the page's script from those that pass to it.

use std::collections::BTreeMap;

use ts_rs::{Config, TS, TypeVisitor};

use crate::clipboard::Pasted;
use crate::controls::{Download, Offer, Offers};
use crate::form::{Examination, Form};
use crate::plans::Opened;

const HEAD: &str = "\
// This file is generated from the Rust types of the same names, whose comments explain the fields.
// To bring it up to date, run `UPDATE_EXPECT=1 cargo test -p packwright-web`.

";

/// The declaration of each type that has been visited, and of those that it names.
#[derive(Default)]
struct Declarations(BTreeMap<String, String>);

impl TypeVisitor for Declarations {
    fn visit<T: TS + 'static + ?Sized>(&mut self) {
        let config = Config::new();
        // Only a type with a name of its own has a path.
        if T::output_path().is_some() {
            let declaration = T::decl(&config);
            let code =
                declaration.lines().map(str::trim).filter(|line| !line.starts_with(['/', '*']));
            if self.0.insert(T::ident(&config), code.collect::<Vec<_>>().join(" ") + "\n").is_none()
            {
                T::visit_dependencies(self);
            }
        }
    }
}

#[test]
fn the_types_of_the_script_are_up_to_date() {
    let mut all = Declarations::default();
    <(Offers, Offer, Download, Form, Examination, Opened, Pasted)>::visit_generics(&mut all);
    let file: String = [HEAD.to_string()].into_iter().chain(all.0.into_values()).collect();
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/page/types.d.ts");
    expect_test::expect_file![path].assert_eq(&file);
}
