//! `#[cfg]` in a body. An attribute macro runs before it is applied, so a twin is made for each
//! way that the conditions can come out, and rustc keeps the one that holds.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::parse::{Parse, ParseStream, Parser};
use syn::visit_mut::{self, VisitMut};
use syn::{Attribute, Block};

/// Further conditions are left in the body, where they are refused.
const MOST_CONDITIONS: usize = 5;

#[derive(Default)]
struct Stripper {
    conditions: Vec<TokenStream>,
    /// One bit for each condition, which says whether it holds.
    truths: usize,
}

impl Stripper {
    fn holds(&mut self, attribute: &Attribute) -> Option<bool> {
        let list = attribute
            .meta
            .require_list()
            .ok()
            .filter(|list| list.path.is_ident("cfg"))?;
        let mut known = self.conditions.iter().map(ToString::to_string);
        let position = known.position(|known| known == list.tokens.to_string());
        if position.is_none() && self.conditions.len() < MOST_CONDITIONS {
            self.conditions.push(list.tokens.clone());
            return self.holds(attribute);
        }
        position.map(|position| self.truths >> position & 1 == 1)
    }

    /// Drops the statements or arms whose conditions fail, and the `#[cfg]`s of the others.
    fn strip<T: ToTokens>(&mut self, all: &mut Vec<T>, parse: fn(TokenStream) -> Option<T>) {
        all.retain_mut(|one| {
            let split = |input: ParseStream<'_>| {
                Ok((Attribute::parse_outer(input)?, TokenStream::parse(input)?))
            };
            let (mut attributes, rest) = split.parse2(one.to_token_stream()).unwrap_or_default();
            let mut truths = Vec::new();
            attributes.retain(|attribute| {
                self.holds(attribute)
                    .map(|truth| truths.push(truth))
                    .is_none()
            });
            if let Some(stripped) = truths
                .first()
                .and_then(|_| parse(quote!(#(#attributes)* #rest)))
            {
                *one = stripped;
            }
            !truths.contains(&false)
        });
    }
}

impl VisitMut for Stripper {
    fn visit_block_mut(&mut self, block: &mut Block) {
        visit_mut::visit_block_mut(self, block);
        self.strip(&mut block.stmts, |tokens| {
            Block::parse_within.parse2(tokens).ok()?.pop()
        });
    }

    fn visit_expr_match_mut(&mut self, choice: &mut syn::ExprMatch) {
        visit_mut::visit_expr_match_mut(self, choice);
        self.strip(&mut choice.arms, |tokens| syn::parse2(tokens).ok());
    }
}

/// Each form that the body can take, with the attribute that selects it.
pub(crate) fn variants(body: &Block) -> Vec<(TokenStream, Block)> {
    let (mut stripper, mut variants) = (Stripper::default(), Vec::new());
    while stripper.truths < 1 << stripper.conditions.len() {
        let mut body = body.clone();
        stripper.visit_block_mut(&mut body);
        let conditions = stripper
            .conditions
            .iter()
            .enumerate()
            .map(|(position, condition)| {
                if stripper.truths >> position & 1 == 1 {
                    quote!(all(#condition))
                } else {
                    quote!(not(#condition))
                }
            });
        variants.push((quote!(#[cfg(all(#(#conditions),*))]), body));
        stripper.truths += 1;
    }
    variants
}
