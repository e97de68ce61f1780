//! Building terms, and reading values.

mod constraint;
mod growth;
#[allow(unsafe_code)]
mod plain;
mod reading;

use criterion::Criterion;

pub(crate) fn measure(criterion: &mut Criterion) {
    constraint::measure(criterion);
    growth::measure(criterion);
    reading::measure(criterion);
}
