//! Expressions, other than calls and control flow.

use quote::{ToTokens, quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{BinOp, Expr, Result, UnOp};

use super::{Lowered, Lowering, is_capitalized, last_name, member_name, optional};
use crate::signature::receiver_name;
use crate::subset::{check_path, check_type, refusal};

pub(super) fn unwrapped(expr: &Expr) -> &Expr {
    match expr {
        Expr::Paren(inner) => unwrapped(&inner.expr),
        Expr::Group(inner) => unwrapped(&inner.expr),
        _ => expr,
    }
}

/// Whether it is a literal under signs, which takes its type from a cast around it.
fn is_literal(expr: &Expr) -> bool {
    match unwrapped(expr) {
        Expr::Lit(_) => true,
        Expr::Unary(unary) => !matches!(unary.op, UnOp::Deref(_)) && is_literal(&unary.expr),
        Expr::Block(block) => {
            matches!(&block.block.stmts[..], [syn::Stmt::Expr(value, None)] if is_literal(value))
        }
        _ => false,
    }
}

fn ends_in_literal(expr: &Expr) -> bool {
    match unwrapped(expr) {
        Expr::Unary(unary) => ends_in_literal(&unary.expr),
        Expr::Block(block) => {
            matches!(block.block.stmts.last(), Some(syn::Stmt::Expr(value, None)) if ends_in_literal(value))
        }
        other => is_literal(other),
    }
}

fn has_let(expr: &Expr) -> bool {
    match expr {
        Expr::Let(_) => true,
        Expr::Binary(binary) => has_let(&binary.left) || has_let(&binary.right),
        _ => false,
    }
}

/// The method of the operator's trait.
fn method_of(operator: BinOp) -> Option<&'static str> {
    const METHODS: [(&str, &str); 26] = [
        ("+", "add"),
        ("-", "sub"),
        ("*", "mul"),
        ("/", "div"),
        ("%", "rem"),
        ("&", "bitand"),
        ("|", "bitor"),
        ("^", "bitxor"),
        ("<<", "shl"),
        (">>", "shr"),
        ("+=", "add_assign"),
        ("-=", "sub_assign"),
        ("*=", "mul_assign"),
        ("/=", "div_assign"),
        ("%=", "rem_assign"),
        ("&=", "bitand_assign"),
        ("|=", "bitor_assign"),
        ("^=", "bitxor_assign"),
        ("<<=", "shl_assign"),
        (">>=", "shr_assign"),
        ("==", "eq"),
        ("!=", "ne"),
        ("<", "lt"),
        ("<=", "le"),
        (">", "gt"),
        (">=", "ge"),
    ];
    let symbol = operator.to_token_stream().to_string();
    METHODS.iter().find(|row| row.0 == symbol).map(|row| row.1)
}

impl Lowering {
    pub(super) fn expr(&mut self, expr: &Expr) -> Result<Lowered> {
        let expr = unwrapped(expr);
        if self.is_constant(expr) && !matches!(expr, Expr::Path(_)) {
            return Ok(self.constant(expr));
        }
        let Lowered { copy, tree } = match expr {
            Expr::Path(path) => self.path(path),
            Expr::Tuple(tuple) => {
                let (copies, trees) = self.all(&tuple.elems)?;
                Lowered {
                    copy: quote!((#(#copies,)*)),
                    tree: quote!(E::Tuple(&[#(#trees),*])),
                }
            }
            Expr::Array(array) => {
                let (copies, trees) = self.all(&array.elems)?;
                Lowered {
                    copy: quote!([#(#copies),*]),
                    tree: quote!(E::Array(&[#(#trees),*])),
                }
            }
            Expr::Repeat(repeat) => {
                let (Lowered { copy, tree }, length) = (self.expr(&repeat.expr)?, &repeat.len);
                let count = self.fact(quote!(__v::constant(__v::slot::<usize>(), #length)));
                Lowered {
                    copy: quote!([#copy; #length]),
                    tree: quote!(E::Repeat(&#tree, #count)),
                }
            }
            Expr::Struct(literal) => self.struct_literal(literal)?,
            Expr::Range(range) => self.range(range)?,
            Expr::Field(field) => {
                let Lowered { copy, tree } = self.expr(&field.base)?;
                let (member, name) = (&field.member, member_name(&field.member));
                Lowered {
                    copy: quote!(#copy.#member),
                    tree: quote!(E::Field(&#tree, #name)),
                }
            }
            Expr::Index(index) => self.index(index)?,
            Expr::Reference(reference) => {
                let (Lowered { copy, tree }, mutability) =
                    (self.expr(&reference.expr)?, reference.mutability);
                let node = if mutability.is_some() {
                    quote!(BorrowMut)
                } else {
                    quote!(Borrow)
                };
                Lowered {
                    copy: quote!(&#mutability #copy),
                    tree: quote!(E::#node(&#tree)),
                }
            }
            Expr::Cast(cast) => self.cast(cast)?,
            Expr::Unary(unary) => self.unary(unary)?,
            Expr::Binary(binary) => self.binary(binary)?,
            Expr::Assign(assignment) => {
                let Lowered { copy: value, tree } = self.expr(&assignment.right)?;
                let Lowered {
                    copy,
                    tree: pattern,
                } = self.assignee(&assignment.left)?;
                Lowered {
                    copy: quote!(#copy = #value),
                    tree: quote!(E::Block(&[E::Let(&#pattern, &E::Block(&[#tree])), E::Tuple(&[])])),
                }
            }
            Expr::Call(call) => self.call(call)?,
            Expr::MethodCall(call) => self.method_call(call)?,
            Expr::Macro(call) => self.macro_call(&call.mac)?,
            _ => self.control(expr)?,
        };
        // `let` in a condition cannot stand in parentheses.
        let copy = if has_let(expr) { copy } else { quote!((#copy)) };
        Ok(Lowered { copy, tree })
    }

    /// Whether the expression has no variable and cannot panic, so that Rust can evaluate it.
    fn is_constant(&self, expr: &Expr) -> bool {
        let is_constant = |expr| self.is_constant(expr);
        match unwrapped(expr) {
            Expr::Const(_) => true,
            Expr::Path(path) => {
                let is_variable = path
                    .path
                    .get_ident()
                    .and_then(|name| self.variable(name))
                    .is_some();
                !is_variable && is_capitalized(last_name(&path.path))
            }
            Expr::Cast(cast) => is_literal(&cast.expr),
            Expr::Array(array) => !array.elems.is_empty() && array.elems.iter().all(is_constant),
            Expr::Tuple(tuple) => !tuple.elems.is_empty() && tuple.elems.iter().all(is_constant),
            Expr::Repeat(repeat) => is_constant(&repeat.expr),
            Expr::Call(call) => matches!(&*call.func, Expr::Path(function) if call.args.is_empty()
                && ["size_of", "align_of"].iter().any(|name| last_name(&function.path) == name)),
            other => is_literal(other),
        }
    }

    pub(super) fn constant(&mut self, expr: &impl ToTokens) -> Lowered {
        let slot = self.slot(expr.span());
        let fact = self.fact(quote_spanned!(expr.span()=> __v::constant(#slot, #expr)));
        Lowered {
            copy: quote!(#slot.tie(#expr)),
            tree: quote!(E::Constant(#fact)),
        }
    }

    fn path(&mut self, path: &syn::ExprPath) -> Lowered {
        let name = path.path.get_ident().filter(|_| path.qself.is_none());
        let name = name.map(|name| {
            if name == "self" {
                receiver_name()
            } else {
                name.clone()
            }
        });
        if let Some(number) = name.as_ref().and_then(|name| self.variable(name)) {
            self.uses.push(number);
            return Lowered {
                copy: quote!(#name),
                tree: quote!(E::Local(#number)),
            };
        }
        // It is borrowed because a `static` cannot be moved.
        let slot = self.slot(path.span());
        let fact = self.fact(quote_spanned!(path.span()=> __v::named_constant(#slot, &#path)));
        Lowered {
            copy: quote!(*#slot.place(&#path)),
            tree: quote!(E::Constant(#fact)),
        }
    }

    fn struct_literal(&mut self, literal: &syn::ExprStruct) -> Result<Lowered> {
        let (copies, trees) = self.all(literal.fields.iter().map(|field| &field.expr))?;
        let members = literal.fields.iter().map(|field| &field.member);
        let names = members.clone().map(member_name);
        let (rest, base) = self.all(literal.rest.as_deref())?;
        let (path, slot) = (&literal.path, self.slot(literal.path.span()));
        let (ty, variant) = (self.type_fact(&slot), last_name(path).to_string());
        let base = optional(base.first().map(|base| quote!(&#base)));
        Ok(Lowered {
            copy: quote!(#slot.tie(#path { #(#members: #copies,)* #(..#rest)* })),
            tree: quote!(E::Construct { ty: #ty, variant: #variant, fields: &[#((#names, #trees)),*], base: #base }),
        })
    }

    fn range(&mut self, range: &syn::ExprRange) -> Result<Lowered> {
        let (start_copy, start) = self.all(range.start.as_deref())?;
        let (end_copy, end) = self.all(range.end.as_deref())?;
        let [start, end] =
            [start, end].map(|bound| optional(bound.first().map(|bound| quote!(&#bound))));
        let (limits, is_inclusive) = (
            range.limits,
            matches!(range.limits, syn::RangeLimits::Closed(_)),
        );
        Ok(Lowered {
            copy: quote!(#(#start_copy)* #limits #(#end_copy)*),
            tree: quote!(E::Range { start: #start, end: #end, is_inclusive: #is_inclusive }),
        })
    }

    fn index(&mut self, index: &syn::ExprIndex) -> Result<Lowered> {
        let Lowered {
            copy: base_copy,
            tree: base,
        } = self.expr(&index.expr)?;
        let Lowered { copy, tree } = self.expr(&index.index)?;
        let span = index.bracket_token.span.join();
        let slot = self.slot(span);
        self.lookups
            .push(quote_spanned!(span=> __v::can_index(#slot.peel().peel().peel());));
        Ok(Lowered {
            copy: quote!((*#slot.place(&#base_copy))[#copy]),
            tree: quote!(E::Index(&#base, &#tree)),
        })
    }

    fn cast(&mut self, cast: &syn::ExprCast) -> Result<Lowered> {
        check_type(&cast.ty)?;
        if ends_in_literal(&cast.expr) {
            return Err(refusal(cast, "cast this block", "cast its last expression"));
        }
        let (Lowered { copy, tree }, ty) = (self.expr(&cast.expr)?, &cast.ty);
        let slot = self.slot(ty.span());
        let fact = self.type_fact(&slot);
        Ok(Lowered {
            copy: quote!(*#slot.place(&(#copy as #ty))),
            tree: quote!(E::Cast(&#tree, #fact)),
        })
    }

    fn unary(&mut self, unary: &syn::ExprUnary) -> Result<Lowered> {
        let (Lowered { copy, tree }, operator) = (self.expr(&unary.expr)?, unary.op);
        let (span, slot) = (operator.span(), self.slot(operator.span()));
        if let UnOp::Deref(_) = operator {
            self.lookups
                .push(quote_spanned!(span=> __v::can_dereference(#slot);));
            return Ok(Lowered {
                copy: quote!(**#slot.place(&#copy)),
                tree: quote!(E::Deref(&#tree)),
            });
        }
        let name = if let UnOp::Neg(_) = operator {
            "neg"
        } else {
            "not"
        };
        let callee = self.trait_method(name, &quote!(#slot), &quote!(__v::slot::<()>()), span);
        let call = super::call::tree(name, span, callee, false, &[tree], None);
        Ok(Lowered {
            copy: quote!(#operator #slot.tie(#copy)),
            tree: quote!(E::Call(#call)),
        })
    }

    fn binary(&mut self, binary: &syn::ExprBinary) -> Result<Lowered> {
        let Lowered {
            copy: left_copy,
            tree: left,
        } = self.expr(&binary.left)?;
        let Lowered {
            copy: right_copy,
            tree: right,
        } = self.expr(&binary.right)?;
        let (operator, span) = (binary.op, binary.op.span());
        let copy = quote!(#left_copy #operator #right_copy);
        let tree = match (operator, method_of(operator)) {
            (BinOp::And(_), _) => quote!(E::If(&#left, &#right, &E::Bool(false))),
            (_, None) => quote!(E::If(&#left, &E::Bool(true), &#right)),
            (_, Some(name @ ("eq" | "ne" | "lt" | "le" | "gt" | "ge"))) => {
                quote!(E::Compare(#name, &#left, &#right))
            }
            (_, Some(name)) => {
                let (owner, operand) = (self.slot(span), self.slot(span));
                let callee =
                    self.trait_method(name, &quote!(#owner), &quote!(#operand.alone()), span);
                let is_update = name.ends_with("_assign");
                let call = super::call::tree(name, span, callee, is_update, &[left, right], None);
                let (left, tree) = if is_update {
                    (quote!(*#owner.place(&#left_copy)), quote!(E::Update(#call)))
                } else {
                    (quote!(#owner.tie(#left_copy)), quote!(E::Call(#call)))
                };
                return Ok(Lowered {
                    copy: quote!(#left #operator #operand.tie(#right_copy)),
                    tree,
                });
            }
        };
        Ok(Lowered { copy, tree })
    }

    /// A tuple struct or a tuple variant that is applied to its fields.
    pub(super) fn constructor(
        &mut self,
        path: &syn::ExprPath,
        call: &syn::ExprCall,
    ) -> Result<Lowered> {
        check_path(&path.path)?;
        let (copies, trees) = self.all(&call.args)?;
        let slot = self.slot(path.span());
        let (ty, variant) = (self.type_fact(&slot), last_name(&path.path).to_string());
        let names = (0..trees.len()).map(|position| position.to_string());
        let (path_slot, base) = (self.slot(path.span()), optional(None::<u8>));
        let real = self.fact(quote!(__v::path_of(#path_slot)));
        Ok(Lowered {
            copy: quote!(#slot.tie(#path_slot.tie(#path)(#(#copies),*))),
            tree: quote!(E::Block(&[
                E::IsConstructor { path: #real, ty: #ty },
                E::Construct { ty: #ty, variant: #variant, fields: &[#((#names, #trees)),*], base: #base },
            ])),
        })
    }
}
