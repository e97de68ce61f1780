//! The Rust examples in the README and the manual run as doc tests.

macro_rules! pages {
    ($($module:ident: $path:literal,)*) => {
        $(
            #[cfg(doctest)]
            #[doc = include_str!(concat!("../../", $path))]
            mod $module {}
        )*

        #[test]
        fn every_page_with_an_example_is_listed() {
            // The generator and the verifier run their own pages.
            let listed = ["docs/generation.md", "docs/induction.md", "docs/verifying.md", $($path),*];
            let docs = concat!(env!("CARGO_MANIFEST_DIR"), "/../docs");
            for page in std::fs::read_dir(docs).unwrap().map(Result::unwrap) {
                let has_example = std::fs::read_to_string(page.path()).is_ok_and(|text| text.contains("```rust"));
                let path = format!("docs/{}", page.file_name().display());
                assert!(!has_example || listed.contains(&path.as_str()), "{path}");
            }
        }
    };
}

pages! {
    readme: "README.md",
    collections: "docs/collections.md",
    guide: "docs/guide.md",
    horn_clauses: "docs/horn-clauses.md",
    interop: "docs/interop.md",
    language: "docs/language.md",
    limits: "docs/limits.md",
    numbers: "docs/numbers.md",
    provers: "docs/provers.md",
    scripts: "docs/scripts.md",
    solving: "docs/solving.md",
    user_sorts: "docs/user-sorts.md",
}

#[test]
fn every_page_is_in_rustdoc() {
    let modules = include_str!("../../runtime/src/manual.rs");
    let docs = concat!(env!("CARGO_MANIFEST_DIR"), "/../docs");
    for page in std::fs::read_dir(docs).unwrap().map(Result::unwrap) {
        let name = page.file_name().display().to_string().replace('-', "_");
        if let Some(module) = name.strip_suffix(".md") {
            assert!(modules.contains(&format!("    {module},\n")), "{module}");
        }
    }
}
