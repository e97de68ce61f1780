//! The manual, one topic to a page. Start with the [`guide`].

macro_rules! pages {
    ($($page:ident,)*) => {$(
        // Only rustdoc reads the pages. Other crates run their examples.
        #[cfg_attr(all(doc, not(doctest)), doc = z3_dsl_macros::manual_page!($page))]
        #[cfg_attr(not(doc), allow(missing_docs))]
        pub mod $page {}
    )*};
}

pages! {
    architecture,
    collections,
    coming_from,
    generation,
    guide,
    horn_clauses,
    induction,
    installing,
    interop,
    language,
    limits,
    numbers,
    operators,
    performance,
    provers,
    scripts,
    solving,
    user_sorts,
    verifying,
}
