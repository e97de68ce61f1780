//! Filters in a `for`. The condition is Rust's own, with checks that no term is in it.

use proc_macro2::{Delimiter, Group, Spacing, TokenStream, TokenTree};
use quote::{ToTokens, quote, quote_spanned};

use super::call;
use super::tokens::at;
use crate::report::Extent;
use crate::syntax::Filter;

const COMPARISONS: [&str; 6] = ["==", "!=", "<=", ">=", "<", ">"];

/// Deeper parentheses are left as they are written.
const MAX_DEPTH: usize = 32;

pub(super) fn filtered(Filter { condition, skips }: &Filter, body: &TokenStream) -> TokenStream {
    let tokens: Vec<_> = condition.clone().into_iter().collect();
    let condition = checked(&tokens, 0);
    if *skips {
        quote!(if #condition {} else { #body })
    } else {
        quote!(if #condition { #body })
    }
}

fn checked(tokens: &[TokenTree], depth: usize) -> TokenStream {
    let (parts, operators) = split(tokens, &["&&", "||"]);
    let mut parts = parts.into_iter().map(|part| test(part, depth));
    let (first, rest) = (parts.next(), parts);
    quote!(#first #(#operators #rest)*)
}

/// One operand of `&&` or `||`.
fn test(tokens: &[TokenTree], depth: usize) -> TokenStream {
    let written = || tokens.iter().cloned().collect();
    let (Some(first), Some(last)) = (tokens.first(), tokens.last()) else {
        return written();
    };
    let (sides, operators) = split(tokens, &COMPARISONS);
    match (tokens, &sides[..]) {
        ([TokenTree::Ident(word), ..], _) if word == "let" => written(),
        _ if depth > MAX_DEPTH => written(),
        ([TokenTree::Punct(not), rest @ ..], [_]) if not.as_char() == '!' => {
            let rest = test(rest, depth + 1);
            quote!(#not #rest)
        }
        ([TokenTree::Group(group)], _)
            if matches!(group.delimiter(), Delimiter::Parenthesis | Delimiter::None) =>
        {
            let inner: Vec<_> = group.stream().into_iter().collect();
            let mut inner = Group::new(Delimiter::Parenthesis, checked(&inner, depth + 1));
            inner.set_span(at(group.span()));
            inner.into_token_stream()
        }
        (_, [_]) => {
            let extent = Extent::from(first.span()).to(last.span());
            call("filter", extent, &reference(tokens, extent))
        }
        // A chain such as `0 <= i < n` means what it does elsewhere in `smt!`.
        _ => {
            let links = sides.windows(2).zip(operators).map(|(sides, operator)| {
                let right = sides[1];
                let extent = Extent::from(sides[0].first().unwrap_or(first).span())
                    .to(sides[0].last().unwrap_or(first).span());
                let left = call("compared", extent, &reference(sides[0], extent));
                quote_spanned!(at(extent.start)=> *#left.side() #operator #(#right)*)
            });
            quote_spanned!(at(first.span())=> (#(#links)&&*))
        }
    }
}

fn reference(tokens: &[TokenTree], extent: Extent) -> TokenStream {
    let inner = quote_spanned!(at(extent.end)=> (#(#tokens)*));
    quote_spanned!(at(extent.start)=> &#inner)
}

/// The runs of tokens between these operators, and the operators. Generic arguments are not split.
fn split<'a>(
    tokens: &'a [TokenTree],
    operators: &[&str],
) -> (Vec<&'a [TokenTree]>, Vec<TokenStream>) {
    let (mut parts, mut found) = (Vec::new(), Vec::new());
    let (mut start, mut position, mut open_angles) = (0, 0, 0_usize);
    while position < tokens.len() {
        let symbol = symbol_at(&tokens[position..]);
        let operator = operators
            .iter()
            .find(|operator| is_operator(&symbol, operator));
        match operator {
            Some(operator) if open_angles == 0 && position > start => {
                parts.push(&tokens[start..position]);
                start = position + operator.len();
                found.push(tokens[position..start].iter().cloned().collect());
            }
            _ if open_angles > 0 || symbol.starts_with("::<") => {
                open_angles = (open_angles + symbol.matches('<').count())
                    .saturating_sub(symbol.matches('>').count());
            }
            _ => {}
        }
        position += symbol.len().max(1);
    }
    parts.push(&tokens[start..]);
    (parts, found)
}

/// Whether `symbol` is this operator, perhaps with a prefix operator joined to it as in `<-1`.
fn is_operator(symbol: &str, operator: &str) -> bool {
    symbol
        .strip_prefix(operator)
        .is_some_and(|rest| rest.chars().all(|next| "-*&!".contains(next)))
}

/// The punctuation characters that are joined at the start.
fn symbol_at(tokens: &[TokenTree]) -> String {
    let mut symbol = String::new();
    for token in tokens {
        let TokenTree::Punct(punct) = token else {
            break;
        };
        symbol.push(punct.as_char());
        if (punct.spacing() == Spacing::Alone && symbol != "::") || symbol == "?" {
            break;
        }
    }
    symbol
}
