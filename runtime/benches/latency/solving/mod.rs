//! Solving.

mod hard;
mod model_check;
#[allow(unsafe_code)]
mod plain;
mod round_trip;
mod start;

use criterion::Criterion;

pub(crate) fn measure(criterion: &mut Criterion) {
    start::measure(criterion);
    round_trip::measure(criterion);
    model_check::measure(criterion);
    hard::measure(criterion);
}
