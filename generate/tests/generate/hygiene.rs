//! The derive in a hostile module.

#[deny(
    warnings,
    missing_docs,
    missing_debug_implementations,
    unused_qualifications,
    unused_results
)]
#[deny(clippy::all, clippy::pedantic)]
#[forbid(unsafe_code)]
#[no_implicit_prelude]
mod bare {
    #[expect(dead_code, non_camel_case_types)]
    struct usize;
    #[expect(dead_code)]
    struct Result;
    #[expect(dead_code)]
    struct Int;

    #[derive(::z3_dsl_generate::Generate, ::core::fmt::Debug)]
    #[generate(let size = source.len() + declarer + kind.pair.1)]
    pub(super) struct Message {
        #[generate(len = 0..=9, range = 1..=2)]
        pub(super) source: ::std::vec::Vec<u8>,
        #[generate(range = 0..=9)]
        pub(super) declarer: u8,
        pub(super) kind: Kind,
    }

    #[derive(::z3_dsl_generate::Generate, ::core::fmt::Debug)]
    pub(super) enum Kind {
        Super {},
        Pair(bool, #[generate(range = 0..=9)] u8),
    }
}

#[test]
fn the_derive_needs_no_prelude_and_draws_no_lint() {
    for message in
        crate::values::<bare::Message>(5, |p| z3_dsl::smt!(p.size == 27 && p.kind.pair.0))
    {
        assert_eq!((message.source.len(), message.declarer), (9, 9));
        assert!(matches!(message.kind, bare::Kind::Pair(true, 9)));
    }
}
