//! The differential tests, which compare twins with the real code, and the tests of properties.
#![allow(
    clippy::all,
    clippy::pedantic,
    unused_assignments,
    reason = "the subjects are written in every way that Rust allows"
)]

/// A test that compares each expression over two inputs with its twin, in value and in panics.
macro_rules! cases {
    ($($test:ident: |$a:ident, $b:ident: $input:ty| -> $output:ty { $($case:expr;)* })*) => {$(
        #[test]
        fn $test() {
            #[crate::symbolic]
            fn subject(case: usize, $a: $input, $b: $input) -> $output {
                let (mut position, _) = (0, ($a, $b));
                $(
                    if case == position {
                        return $case;
                    }
                    position += 1;
                )*
                unreachable!()
            }
            let twin = crate::tests::differential::twin_of::<subject, _>();
            crate::tests::differential::compare(twin, subject, &[$(stringify!($case)),*]);
        }
    )*};
}

mod application;
mod constructs;
mod differential;
mod evaluator;
mod integers;
mod library;
mod numbers;
mod properties;
