//! Turns a page of the manual, which is written to be read in the repository, into rustdoc.

use std::path::{Path, PathBuf};
use std::{env, fs};

use proc_macro2::TokenStream;
use quote::ToTokens;

/// Expands a module's name to the text of its page, as a string literal.
pub(crate) fn page(input: TokenStream) -> syn::Result<TokenStream> {
    let module: syn::Ident = syn::parse2(input)?;
    let package = PathBuf::from(env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default());
    // `docs` is a symbolic link, which a checkout on Windows may lack.
    let linked = Some(package.join("docs")).filter(|folder| folder.is_dir());
    let folder = linked.unwrap_or_else(|| package.join("../docs"));
    let path = folder.join(module.to_string().replace('_', "-") + ".md");
    let text = fs::read_to_string(&path).map_err(|error| {
        syn::Error::new(
            module.span(),
            format!("cannot read {}: {error}", path.display()),
        )
    })?;
    Ok(for_rustdoc(&text, &folder).into_token_stream())
}

/// The title becomes the module's summary, and the other headings move up to take its place.
fn for_rustdoc(page: &str, folder: &Path) -> String {
    let (mut converted, mut is_in_code) = (String::new(), false);
    for line in page.strip_prefix("# ").unwrap_or(page).lines() {
        is_in_code ^= line.trim_start().starts_with("```");
        if is_in_code {
            converted += line;
        } else {
            converted += &with_rustdoc_links(line.strip_prefix('#').unwrap_or(line), folder);
        }
        converted.push('\n');
    }
    converted
}

fn with_rustdoc_links(mut line: &str, folder: &Path) -> String {
    let mut converted = String::new();
    while let Some((before, rest)) = line.split_once("](")
        && let Some((before, label)) = before.rsplit_once('[')
        && let Some((target, after)) = rest.split_once(')')
    {
        let (file, anchor) = target.split_at(target.find('#').unwrap_or(target.len()));
        let rewritten = if let Some(before) = before.strip_suffix('!') {
            let picture = fs::read_to_string(folder.join(file)).unwrap_or_default();
            format!(
                "{before}<div style=\"overflow-x: auto\">{}</div>",
                picture.replace('\n', " ")
            )
        } else if let Some(path) = file.strip_prefix("../") {
            format!("{before}{label} (`{path}` in the repository)")
        } else if let Some(page) = file.strip_suffix(".md").filter(|page| !page.contains('/')) {
            format!(
                "{before}[{label}](crate::manual::{}{anchor})",
                page.replace('-', "_")
            )
        } else {
            format!("{before}[{label}]({target})")
        };
        converted += &rewritten;
        line = after;
    }
    converted + line
}

#[test]
fn links_lead_to_modules_and_code_is_left_alone() {
    let page =
        "# Title\n## See [a](user-sorts.md#b), [c](#d) and [e](../f/g.md#h)\n```\n# [x](y.md)\n```";
    assert_eq!(
        for_rustdoc(page, Path::new("")),
        "Title\n# See [a](crate::manual::user_sorts#b), [c](#d) and e (`f/g.md` in the repository)\n\
         ```\n# [x](y.md)\n```\n"
    );
}
