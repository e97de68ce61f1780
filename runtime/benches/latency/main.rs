//! The time that work takes here, beside the other ways to reach Z3 from Rust.
//!
//! Benchmarks are named `<row>/<way>`, and all ways of a row do the same work.

mod building;
mod solving;

use std::time::Duration;

use criterion::Criterion;

fn main() {
    // Short, because `scripts/bench` makes many passes.
    let mut criterion = Criterion::default()
        .warm_up_time(Duration::from_millis(20))
        .measurement_time(Duration::from_millis(50))
        .sample_size(10)
        .nresamples(2000)
        .configure_from_args();
    building::measure(&mut criterion);
    solving::measure(&mut criterion);
    criterion.final_summary();
}
