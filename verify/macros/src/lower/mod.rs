//! Turning a function's body into its twin.
//!
//! Each piece of syntax becomes two things. Its *tree* is a constant of the runtime's `syntax`
//! types. Its *copy* is the same Rust code with slots tied to some expressions, so that rustc infers
//! their types. A *fact* is an expression over slots that tells the runtime what rustc found.

mod call;
mod control;
mod expr;
mod macros;
mod pattern;

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::ext::IdentExt;
use syn::{Block, Expr, Item, Result, Stmt};

use crate::signature::Signature;
use crate::subset::refusal;
use crate::twin::shape_of;

struct Lowered {
    /// It can stand as an operand without more parentheses.
    copy: TokenStream,
    tree: TokenStream,
}

struct Variable {
    name: Ident,
    number: usize,
}

/// A loop or a labelled block that is being lowered.
struct Breakable {
    name: Option<Ident>,
    exit: usize,
    /// The label of one round, if it is a loop.
    round: Option<usize>,
}

#[derive(Default)]
struct Lowering {
    /// The variables in scope, innermost last.
    scope: Vec<Variable>,
    variable_count: usize,
    /// Every use of a variable so far, from which a closure learns what it captures.
    uses: Vec<usize>,
    breakables: Vec<Breakable>,
    label_count: usize,
    /// The label of the innermost closure, or 0 for the function.
    return_label: usize,
    slots: Vec<Ident>,
    facts: Vec<TokenStream>,
    /// Statements that find the twins of callees, once the copy has given the slots their types.
    lookups: Vec<TokenStream>,
    /// The items of each enclosing inner block, which a fact must see as the body does.
    inner_items: Vec<TokenStream>,
}

/// The body of the function that describes a twin to the runtime.
pub(crate) fn function(
    signature: &Signature,
    marker: &TokenStream,
    body: &Block,
    unroll: Option<&Expr>,
) -> Result<TokenStream> {
    let mut lowering = Lowering::default();
    let (mut declared, mut patterns, mut shapes) = (Vec::new(), Vec::new(), Vec::new());
    for (pattern, ty) in &signature.parameters {
        let Lowered { copy, tree } = lowering.irrefutable(pattern)?;
        declared.push(quote!(#copy: #ty));
        patterns.push(tree);
        shapes.push(shape_of(signature, Some(ty)));
    }
    let (mut body, mut items) = (body.clone(), Vec::new());
    for statement in std::mem::take(&mut body.stmts) {
        match statement {
            Stmt::Item(item) => items.push(crate::item::nested(&item, unroll)?),
            _ => body.stmts.push(statement),
        }
    }
    let Lowered { copy, tree } = lowering.block(&body)?;
    let copy = match &signature.result {
        Some(result) => quote!(-> #result { __v::never(); #copy }),
        None => quote!({ __v::never(); __v::result_of::<Self, #marker, _>().tie(#copy) }),
    };
    let result = shape_of(signature, signature.result.as_ref());
    let name = signature.name.unraw().to_string();
    let (site, unroll) = (site(signature.name.span()), optional(unroll));
    let Lowering {
        slots,
        facts,
        lookups,
        variable_count,
        ..
    } = lowering;
    Ok(quote! {
        const __TREE: (&[__v::syntax::Pattern], &__v::syntax::Expr, __v::syntax::Site) = {
            use __v::syntax::{Expr as E, Pattern as P, *};
            (&[#(#patterns),*], &#tree, #site)
        };
        use __v::Peel as _;
        #(#items)*
        #(let #slots = __v::slot();)*
        let _ = || {
            __v::never();
            let _ = |#(#declared),*| #copy;
            #(#lookups)*
        };
        __v::Function {
            name: #name,
            owner: ::core::any::type_name::<Self>(),
            site: __TREE.2,
            unroll: #unroll,
            locals: #variable_count,
            patterns: __TREE.0,
            parameters: ::std::vec![#(#shapes),*],
            result: #result,
            body: __TREE.1,
            facts: ::std::vec![#(#facts),*],
        }
    })
}

fn site(span: Span) -> TokenStream {
    let (file, line) = (
        quote_spanned!(span=> ::core::file!()),
        quote_spanned!(span=> ::core::line!()),
    );
    quote!(Site { file: #file, line: #line })
}

fn optional(value: Option<impl ToTokens>) -> TokenStream {
    match value {
        Some(value) => quote!(::core::option::Option::Some(#value)),
        None => quote!(::core::option::Option::None),
    }
}

fn unit() -> Lowered {
    Lowered {
        copy: quote!(()),
        tree: quote!(E::Tuple(&[])),
    }
}

fn unzip(all: Vec<Lowered>) -> (Vec<TokenStream>, Vec<TokenStream>) {
    all.into_iter().map(|one| (one.copy, one.tree)).unzip()
}

fn is_capitalized(name: &Ident) -> bool {
    let name = name.unraw().to_string();
    name.trim_start_matches('_').starts_with(char::is_uppercase)
}

fn last_name(path: &syn::Path) -> &Ident {
    &path.segments.last().expect("a path has a segment").ident
}

fn member_name(member: &syn::Member) -> String {
    match member {
        syn::Member::Named(name) => name.unraw().to_string(),
        syn::Member::Unnamed(position) => position.index.to_string(),
    }
}

/// Which macro expansion a name comes from. Only a span's `Debug` form tells that on stable Rust.
fn hygiene(name: &Ident) -> String {
    let span = format!("{:?}", name.span());
    span.split("bytes").next().unwrap_or_default().to_owned()
}

impl Lowering {
    /// A new slot. Its span is where errors about its type are shown.
    fn slot(&mut self, span: Span) -> Ident {
        let slot = Ident::new(&format!("__slot_{}", self.slots.len()), span);
        self.slots.push(slot.clone());
        slot
    }

    fn among_inner_items(&self, code: TokenStream) -> TokenStream {
        let scopes = self.inner_items.iter().rev();
        scopes.fold(code, |code, items| quote!({ #items #code }))
    }

    fn fact(&mut self, fact: TokenStream) -> usize {
        self.facts.push(self.among_inner_items(fact));
        self.facts.len() - 1
    }

    fn type_fact(&mut self, slot: &Ident) -> usize {
        self.fact(quote_spanned!(slot.span()=> __v::type_of(#slot)))
    }

    fn label(&mut self) -> usize {
        self.label_count += 1;
        self.label_count
    }

    fn variable(&self, name: &Ident) -> Option<usize> {
        let mut namesakes = self
            .scope
            .iter()
            .rev()
            .filter(|v| v.name.unraw() == name.unraw());
        let same_expansion = namesakes
            .clone()
            .find(|v| hygiene(&v.name) == hygiene(name));
        same_expansion
            .or_else(|| namesakes.next())
            .map(|v| v.number)
    }

    /// Lowers something whose variables end with it.
    fn scoped<T>(&mut self, lower: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let outer = self.scope.len();
        let lowered = lower(self);
        self.scope.truncate(outer);
        lowered
    }

    fn all<'a>(
        &mut self,
        all: impl IntoIterator<Item = &'a Expr>,
    ) -> Result<(Vec<TokenStream>, Vec<TokenStream>)> {
        let all = all.into_iter().map(|one| self.expr(one));
        Ok(unzip(all.collect::<Result<_>>()?))
    }

    fn block(&mut self, block: &Block) -> Result<Lowered> {
        let mut items = TokenStream::new();
        for statement in &block.stmts {
            match statement {
                Stmt::Item(item @ (Item::Const(_) | Item::Use(_) | Item::Static(_))) => {
                    item.to_tokens(&mut items);
                }
                Stmt::Item(item) => {
                    let advice = "move it to the function's outermost block";
                    return Err(refusal(item, "declare this in an inner block", advice));
                }
                _ => {}
            }
        }
        let outer_items = self.inner_items.len();
        self.inner_items
            .extend((!items.is_empty()).then(|| items.clone()));
        let (copies, trees) = self.scoped(|this| this.statements(&block.stmts).map(unzip))?;
        self.inner_items.truncate(outer_items);
        Ok(Lowered {
            copy: quote!({ #items #(#copies)* }),
            tree: quote!(E::Block(&[#(#trees),*])),
        })
    }

    fn statements(&mut self, statements: &[Stmt]) -> Result<Vec<Lowered>> {
        let mut lowered = Vec::new();
        for (position, statement) in statements.iter().enumerate() {
            let (Lowered { copy, tree }, has_semicolon) = match statement {
                Stmt::Item(_) => continue,
                Stmt::Local(local) => (self.local(local)?, true),
                Stmt::Expr(expr, semicolon) => (self.expr(expr)?, semicolon.is_some()),
                Stmt::Macro(call) => (self.macro_call(&call.mac)?, call.semi_token.is_some()),
            };
            let is_last = position + 1 == statements.len();
            let copy = match (has_semicolon, is_last) {
                (true, _) => quote!(#copy;),
                (false, true) => copy,
                (false, false) => quote!(let () = #copy;),
            };
            lowered.push(Lowered { copy, tree });
            if has_semicolon && is_last {
                lowered.push(Lowered {
                    copy: TokenStream::new(),
                    ..unit()
                });
            }
        }
        Ok(lowered)
    }

    fn local(&mut self, local: &syn::Local) -> Result<Lowered> {
        let Some(init) = &local.init else {
            let pattern = self.irrefutable(&local.pat)?.copy;
            return Ok(Lowered {
                copy: quote!(let #pattern),
                ..unit()
            });
        };
        let Lowered {
            copy: value,
            mut tree,
        } = self.expr(&init.expr)?;
        if let syn::Pat::Type(typed) = &local.pat {
            tree = coerced(tree, &typed.ty);
        }
        let Some((_, otherwise)) = &init.diverge else {
            let Lowered {
                copy,
                tree: pattern,
            } = self.irrefutable(&local.pat)?;
            return Ok(Lowered {
                copy: quote!(let #copy = #value),
                tree: quote!(E::Let(&#pattern, &#tree)),
            });
        };
        let Lowered {
            copy: else_copy,
            tree: else_tree,
        } = self.expr(otherwise)?;
        let Lowered {
            copy,
            tree: pattern,
        } = self.pattern(&local.pat)?;
        Ok(Lowered {
            copy: quote!(let #copy = #value else { #else_copy }),
            tree: quote!(E::If(&E::Let(&#pattern, &#tree), &E::Tuple(&[]), &#else_tree)),
        })
    }
}

/// A value that is given a type. A reference to a reference may lose a level on the way.
fn coerced(tree: TokenStream, ty: &syn::Type) -> TokenStream {
    match ty {
        syn::Type::Reference(reference)
            if !matches!(
                *reference.elem,
                syn::Type::Reference(_) | syn::Type::Infer(_)
            ) =>
        {
            let is_mutable = reference.mutability.is_some();
            quote!(E::Reborrow { reference: &#tree, is_mutable: #is_mutable })
        }
        _ => tree,
    }
}
