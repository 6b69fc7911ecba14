//! The planner's failures as the package's exceptions.

use planner::Failure;
use pyo3::prelude::*;

pyo3::import_exception!(packwright._errors, InputError);
pyo3::import_exception!(packwright._errors, InvalidPlan);

pub fn exception(failure: impl Into<Failure>) -> PyErr {
    match failure.into() {
        Failure::Input(error) => {
            let faults = error.faults().iter().cloned();
            let faults: Vec<_> = faults
                .map(|fault| (fault.place.file.clone(), fault.place.words(), fault.cause()))
                .collect();
            InputError::new_err((error.to_string(), faults))
        }
        invalid => InvalidPlan::new_err(invalid.to_string()),
    }
}
