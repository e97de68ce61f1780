//! Declarations, and the types that name sorts.

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};

use super::Parsed;
use super::cursor::{Parser, is_keyword};
use crate::check::takes_no_arguments;
use crate::report::Reported;
use crate::syntax::{Constant, Declaration, Type, TypeKind};

impl Parser<'_> {
    /// Tells `<x: Int>` and `<x, y>` from an S-expression such as `< x 1`.
    pub(super) fn at_inline_declarations(&self) -> bool {
        self.is_at("<>")
            || (self.is_at("<")
                && matches!(self.peek(1), Some(TokenTree::Ident(_)))
                && matches!(self.peek(2), Some(TokenTree::Punct(_))))
    }

    pub(super) fn declarations_until(&mut self, close: &str) -> Parsed<Vec<Declaration>> {
        let mut declarations = Vec::new();
        while self.eat(close).is_none() {
            declarations.extend(self.declaration()?);
            if self.eat(",").is_none() && !self.is_at(close) {
                return Err(self.expected(&format!("`,` or `{close}`")));
            }
        }
        Ok(declarations)
    }

    pub(super) fn declarations_to_end(&mut self) -> Vec<Declaration> {
        let mut declarations = Vec::new();
        while !self.is_done() {
            let start = self.position;
            match self.declaration() {
                Ok(declared) => {
                    declarations.extend(declared);
                    if !self.is_done() && self.eat(",").is_none() {
                        self.expected("`,`");
                        self.skip_to_declaration();
                    }
                }
                Err(Reported) => {
                    // The names are still declared, so that their uses draw no further errors.
                    self.position = start;
                    while let Some(name) = self.eat_ident() {
                        declarations.extend((!is_keyword(&name)).then(|| self.without_sort(name)));
                        if self.eat(",").is_none() {
                            break;
                        }
                    }
                    self.position = self.position.max(start + 1);
                    self.skip_to_declaration();
                }
            }
        }
        declarations
    }

    fn skip_to_declaration(&mut self) {
        while !self.is_done() {
            let is_name = matches!(self.peek(0), Some(TokenTree::Ident(_)));
            if is_name && self.is_at_offset(1, ":") && !self.is_at_offset(1, "::") {
                return;
            }
            self.position += 1;
        }
    }

    fn without_sort(&self, name: proc_macro2::Ident) -> Declaration {
        let annotation = Type {
            kind: TypeKind::Invalid,
            extent: self.here().into(),
        };
        Declaration { name, annotation }
    }

    /// One name or several, and their sort.
    fn declaration(&mut self) -> Parsed<Vec<Declaration>> {
        let mut names = vec![self.name()?];
        while self.is_at(",") && matches!(self.peek(1), Some(TokenTree::Ident(_))) {
            self.position += 1;
            names.push(self.name()?);
        }
        if self.eat(":").is_some() {
            let annotation = self.annotation()?;
            let declare = |name| Declaration {
                name,
                annotation: annotation.clone(),
            };
            return Ok(names.into_iter().map(declare).collect());
        }
        let name = &names[names.len() - 1];
        let (message, help) = (
            format!("`{name}` needs a sort"),
            format!("write it as in `{name}: Int`"),
        );
        let reported = self.report.help(name, message, help);
        let can_go_on = self.is_done() || [",", ">", "|"].iter().any(|next| self.is_at(next));
        let declared = names.into_iter().map(|name| self.without_sort(name));
        can_go_on.then(|| declared.collect()).ok_or(reported)
    }

    pub(super) fn annotation(&mut self) -> Parsed<Type> {
        self.parse_type(false)
    }

    /// The target of `as`, where a `<` after a sort such as `Int` is a comparison.
    pub(super) fn cast_target(&mut self) -> Parsed<Type> {
        self.parse_type(true)
    }

    fn parse_type(&mut self, in_cast: bool) -> Parsed<Type> {
        let start = self.position;
        let kind = self.nested(|parser| {
            if let Some(group) = parser.eat_group(Delimiter::None) {
                let mut inner = parser.inside(&group);
                let kind = inner.generic_argument()?.kind;
                if inner.is_done() {
                    Ok(kind)
                } else {
                    Err(inner.expected("the end of the sort"))
                }
            } else if let Some(group) = parser.eat_group(Delimiter::Parenthesis) {
                parser.tuple_type(&group)
            } else if let Some(group) = parser.eat_group(Delimiter::Bracket) {
                parser.inside(&group).array_type(TypeKind::Array)
            } else if parser.is_at_word("vec") && parser.is_at_offset(1, "!") {
                parser.position += 2;
                let group = parser
                    .eat_group(Delimiter::Bracket)
                    .ok_or_else(|| parser.expected("`[`"))?;
                parser.inside(&group).array_type(TypeKind::Vector)
            } else if parser.eat_word("fn").is_some() {
                parser.rank()
            } else {
                parser.named_type(in_cast)
            }
        })?;
        Ok(Type {
            kind,
            extent: self.extent_from(start),
        })
    }

    fn types_to_end(&mut self) -> Parsed<Vec<Type>> {
        let mut types = Vec::new();
        while !self.is_done() {
            types.push(self.annotation()?);
            if !self.is_done() {
                self.expect(",")?;
            }
        }
        Ok(types)
    }

    fn tuple_type(&mut self, group: &Group) -> Parsed<TypeKind> {
        let mut inner = self.inside(group);
        if !inner.is_done()
            && inner
                .peek(1)
                .is_some_and(|next| !matches!(next, TokenTree::Punct(_)))
            && !inner.is_at_word("fn")
        {
            let help = "write `BitVec<8>` for `(_ BitVec 8)`, and `Array<Int, Bool>` for `(Array Int Bool)`";
            return Err(self
                .report
                .help(group.span(), "sorts are written as Rust types", help));
        }
        let mut types = inner.types_to_end()?;
        inner.position = inner.position.saturating_sub(1);
        match (types.len(), inner.is_at(",")) {
            (1, false) => Ok(types.remove(0).kind),
            _ => Ok(TypeKind::Tuple(types)),
        }
    }

    fn array_type(&mut self, kind: fn(Box<Type>, TokenStream) -> TypeKind) -> Parsed<TypeKind> {
        let element = self.annotation()?;
        if self.eat(";").is_none() || self.is_done() {
            let help = "write `[Int; 9]` for nine terms, `vec![Int; n]` for a number known at run time, or `Seq<Int>` for one term of any length";
            return Err(self
                .report
                .help(element.extent, "an array needs a length", help));
        }
        let length = std::iter::from_fn(|| self.advance()).collect();
        Ok(kind(Box::new(element), length))
    }

    fn rank(&mut self) -> Parsed<TypeKind> {
        let group = self
            .eat_group(Delimiter::Parenthesis)
            .ok_or_else(|| self.expected("`(` and the sorts of the parameters"))?;
        let parameters = self.inside(&group).types_to_end()?;
        if self.eat("->").is_none() {
            let help = "write it as in `fn(Int) -> Bool`";
            return Err(self
                .report
                .help(group.span(), "a function needs a result sort", help));
        }
        Ok(TypeKind::Rank(parameters, Box::new(self.annotation()?)))
    }

    fn named_type(&mut self, in_cast: bool) -> Parsed<TypeKind> {
        let start = self.position;
        self.eat("::");
        loop {
            let prefix = self.tokens_from(start);
            let name = self.path_segment("a sort")?;
            if !self.is_at("::<") && self.eat("::").is_some() {
                continue;
            }
            let is_comparison = in_cast
                && (takes_no_arguments(&name.to_string()) || self.is_at("<=") || self.is_at("<<"));
            let arguments =
                if self.eat("::<").is_some() || (!is_comparison && self.eat("<").is_some()) {
                    self.generic_arguments()?
                } else {
                    Vec::new()
                };
            if let Some(group) = self.eat_group(Delimiter::Parenthesis) {
                let help = format!("write `{name}<{}>`", group.stream());
                return Err(self.report.help(
                    group.span(),
                    "a sort's parameters go in angle brackets",
                    help,
                ));
            }
            return Ok(TypeKind::Named {
                prefix,
                name,
                arguments,
            });
        }
    }

    /// What follows a `<`, through its `>`.
    pub(super) fn generic_arguments(&mut self) -> Parsed<Vec<Type>> {
        let mut arguments = Vec::new();
        while self.eat(">").is_none() {
            arguments.push(self.generic_argument()?);
            if self.eat(",").is_none() && !self.is_at(">") {
                return Err(self.expected("`,` or `>`"));
            }
        }
        Ok(arguments)
    }

    fn generic_argument(&mut self) -> Parsed<Type> {
        let start = self.position;
        if self.eat("-").is_some() {
            self.advance();
            return Err(self
                .report
                .error(self.extent_from(start), "this cannot be negative"));
        }
        let value = match self.peek(0).cloned() {
            Some(TokenTree::Literal(literal)) => {
                let value = syn::parse2::<syn::LitInt>(TokenStream::from(TokenTree::from(literal)));
                let value = value.and_then(|value| value.base10_parse());
                Some(value.map_err(|_| self.expected("a whole number below 2^128"))?)
            }
            _ if self.is_at_group(Delimiter::Brace) => None,
            _ => return self.annotation(),
        };
        self.position += 1;
        let tokens = self.tokens_from(start);
        Ok(Type {
            kind: TypeKind::Constant(Constant { tokens, value }),
            extent: self.extent_from(start),
        })
    }
}
