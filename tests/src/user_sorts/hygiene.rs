//! Expansions depend on no name in the user's scope, and draw no lint.
#![no_implicit_prelude]
#![forbid(unsafe_code)]
#![deny(warnings, clippy::pedantic, unused_qualifications, unused_results)]

#[allow(
    dead_code,
    non_camel_case_types,
    reason = "they are only here to be in the way"
)]
mod decoys {
    pub(super) struct Result;
    pub(super) struct Option;
    pub(super) struct Term;
    pub(super) struct Vec;
    pub(super) struct String;
    pub(super) struct Sort;
    pub(super) struct Ok;
    pub(super) struct Err;
    pub(super) struct usize;
    pub(super) struct i64;
    pub(super) mod core {}
    pub(super) mod std {}
    pub(super) mod z3_dsl {}
}

#[allow(unused_imports, clippy::wildcard_imports)]
use decoys::*;

#[derive(::z3_dsl::Z3Tuple)]
struct Holder<T> {
    item: T,
    #[z3(sort = Int)]
    count: u32,
}

#[derive(::z3_dsl::Z3Enum)]
#[z3(crate = ::z3_dsl)]
enum Error {
    Error,
    Itself,
}

macro_rules! payloads {
    ($name:ident, $type:ty) => {
        #[derive(::z3_dsl::Z3Datatype)]
        enum $name {
            Empty,
            Full($type),
        }
    };
}

payloads!(Slot, Holder<Error>);
::z3_dsl::register_enum_sort!(Digit { 1, 2 });
::z3_dsl::register_enum_sort!(Side { Left, Right });
::z3_dsl::register_tuple_sort!(Point { x: Int, name: Str });
::z3_dsl::register_sort!(Thing);

macro_rules! holds {
    ($value:expr, $pattern:pat, $condition:expr) => {
        ::z3_dsl::smt!(exists(|x: Int| x == 0 && matches!($value, $pattern if $condition)))
    };
}

#[test]
fn everything_expands_without_a_prelude() {
    ::z3_dsl::declare!(slot: Slot, digit: Digit, side: Side, points: [Point; 2], thing: Thing, x: u8);
    ::z3_dsl::define!(
        fn weight(slot: Slot) -> Int {
            match slot {
                Slot::Empty => 0,
                Slot::Full(Holder {
                    item: Error::Error,
                    count,
                }) => count,
                Slot::Full(Holder {
                    item: Error::Itself,
                    ..
                }) => -1,
            }
        }
    );
    let inner = holds!(slot, Slot::Full(holder), holder.count == 3 && x == 1);
    let claim = ::z3_dsl::smt!(
        inner
            && weight(slot) == 3
            && digit == 2
            && side == Side::Left
            && thing == thing
            && distinct(..points)
            && and(for point in &points {
                point == Point { x: 1, ..point }
            })
            && forall(|y: u8| (y, Some(y)).0 <= 255)
            && {
                let z = [x, 2];
                z.len() == 2
            }
    );
    let model = crate::support::model_of(claim);
    ::core::assert!(::core::matches!(
        model.get(&slot).unwrap(),
        Slot::Full(Holder {
            item: Error::Error,
            count: 3
        })
    ));
}
