//! The time that building terms and reading values take, beside the other ways to reach Z3.
//!
//! Benchmarks are named `<row>/<way>`, and all ways of a row do the same work.

mod constraint;
mod growth;
#[allow(unsafe_code)]
mod plain;
mod reading;

use std::time::Duration;

use criterion::Criterion;

fn main() {
    let mut criterion = Criterion::default()
        .warm_up_time(Duration::from_millis(200))
        .measurement_time(Duration::from_secs(1))
        .sample_size(20)
        .nresamples(2000)
        .configure_from_args();
    constraint::measure(&mut criterion);
    growth::measure(&mut criterion);
    reading::measure(&mut criterion);
    criterion.final_summary();
}
