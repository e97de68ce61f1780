//! Sorts and ranks as users write them.

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{ToTokens, quote};

use super::Checker;
use super::scope::Meaning;
use crate::report::{Extent, Reported, counted};
use crate::sort::Sort;
use crate::syntax::{Constant, Declaration, Type, TypeKind, name_of};
use crate::typed::{Annotation, Length, Variable};

/// The runtime implements ranks and tuples up to this length.
pub(crate) const MAX_PARTS: usize = 12;

/// Names from other languages, and what they are here.
const FOREIGN_SPELLINGS: [(&str, &str); 14] = [
    ("int", "`Int`"),
    ("integer", "`Int`"),
    ("real", "`Real`"),
    ("boolean", "`Bool`"),
    ("string", "`Str`"),
    ("str", "`Str`"),
    ("char", "`Str`, with `s.len() == 1`"),
    ("float", "`f32`, or `Real`"),
    ("double", "`f64`, or `Real`"),
    ("bitvec", "`BitVec<N>`"),
    (
        "usize",
        "`u64`, or `Int`: the width of `usize` depends on the machine",
    ),
    (
        "isize",
        "`i64`, or `Int`: the width of `isize` depends on the machine",
    ),
    ("Term", "the sort alone, as in `x: Int`"),
    ("Func", "the rank alone, as in `f: fn(Int) -> Int`"),
];

/// The sorts that have no parameters, and the Rust types that stand for them.
pub(super) fn simple_sort(name: &str) -> Option<Sort> {
    Some(match name {
        "Bool" | "bool" => Sort::Bool,
        "Int" | "BigInt" => Sort::Int,
        "Real" | "BigRational" => Sort::Real,
        "Str" | "String" => Sort::Str,
        "RoundingMode" => Sort::RoundingMode,
        "f32" => Sort::Float(Some((8, 24))),
        "f64" => Sort::Float(Some((11, 53))),
        _ => {
            let width = name.strip_prefix(['u', 'i'])?;
            let known = ["8", "16", "32", "64", "128"].contains(&width);
            Sort::bits(name.starts_with('i'), width.parse().ok().filter(|_| known)?)
        }
    })
}

pub(crate) fn takes_no_arguments(name: &str) -> bool {
    simple_sort(name).is_some() || name == "usize" || name == "isize"
}

/// A known sort as a Rust type.
pub(super) fn annotation_of(sort: &Sort, span: Span) -> Annotation {
    let number = |n: &u32| Annotation::Constant(Literal::u32_unsuffixed(*n).into_token_stream());
    let arguments = match sort {
        Sort::BitVec { width, .. } => width.iter().map(number).collect(),
        Sort::Float(Some((exponent, significand))) => vec![number(exponent), number(significand)],
        Sort::Seq(inner) | Sort::Set(inner) | Sort::Regex(inner) => {
            vec![annotation_of(inner, span)]
        }
        Sort::Array(key, value) => vec![annotation_of(key, span), annotation_of(value, span)],
        _ => Vec::new(),
    };
    let text = sort.to_string();
    let name = text.split('<').next().unwrap_or(&text);
    Annotation::BuiltIn(Ident::new(name, span), arguments)
}

type Checked<T> = Result<T, Reported>;

impl Checker<'_> {
    /// Checks declarations of terms, functions and arrays of them, and brings them into scope.
    pub(super) fn declare(&mut self, declarations: Vec<Declaration>) -> Vec<Variable> {
        self.declare_with(declarations, Self::declared)
    }

    /// The same for variables that must be single terms.
    pub(super) fn declare_terms(&mut self, declarations: Vec<Declaration>) -> Vec<Variable> {
        self.declare_with(declarations, |checker, annotation, _| {
            let (sort, annotation) = checker.sort(annotation)?;
            Ok((Meaning::Term(sort), annotation))
        })
    }

    fn declare_with(
        &mut self,
        declarations: Vec<Declaration>,
        check: impl Fn(&mut Self, Type, &mut Vec<Length>) -> Checked<(Meaning, Annotation)>,
    ) -> Vec<Variable> {
        let mut names = std::collections::HashSet::new();
        let mut variables = Vec::new();
        for Declaration { name, annotation } in declarations {
            if name != "_" && !names.insert(name_of(&name)) {
                let message = format!("`{name}` is declared twice");
                self.report.help(
                    &name,
                    message,
                    "a name has one sort; remove or rename one of them",
                );
                self.scope.bind(&name, None);
                continue;
            }
            let mut lengths = Vec::new();
            let (meaning, annotation) = check(self, annotation, &mut lengths).ok().unzip();
            self.scope.bind(&name, meaning);
            variables.push(Variable {
                name,
                annotation,
                lengths,
            });
        }
        variables
    }

    fn declared(
        &mut self,
        written: Type,
        lengths: &mut Vec<Length>,
    ) -> Checked<(Meaning, Annotation)> {
        match written.kind {
            TypeKind::Array(element, length) => {
                lengths.push(Length::Array(length));
                Ok((Meaning::Terms, self.declared(*element, lengths)?.1))
            }
            TypeKind::Vector(element, length) => {
                self.uses_rust = true;
                lengths.push(Length::Vector(length));
                Ok((Meaning::Terms, self.declared(*element, lengths)?.1))
            }
            TypeKind::Rank(parameters, result) => {
                let (parameters, result) =
                    (self.sorts(parameters, written.extent), self.sort(*result));
                let ((sorts, parameters), (sort, result)) = (parameters?, result?);
                Ok((
                    Meaning::Function(sorts, sort),
                    Annotation::Rank(parameters, Box::new(result)),
                ))
            }
            _ => self
                .sort(written)
                .map(|(sort, annotation)| (Meaning::Term(sort), annotation)),
        }
    }

    fn sorts(
        &mut self,
        written: Vec<Type>,
        extent: Extent,
    ) -> Checked<(Vec<Sort>, Vec<Annotation>)> {
        if written.len() > MAX_PARTS {
            let message = format!(
                "at most {MAX_PARTS} sorts can stand here, found {}",
                written.len()
            );
            return Err(self.report.error(extent, message));
        }
        // All are checked before the first mistake is passed on.
        let checked: Vec<_> = written.into_iter().map(|sort| self.sort(sort)).collect();
        checked.into_iter().collect()
    }

    pub(super) fn sort(&mut self, Type { kind, extent }: Type) -> Checked<(Sort, Annotation)> {
        match kind {
            TypeKind::Named {
                prefix,
                name,
                arguments,
            } if prefix.is_empty() => self.named_sort(&name, arguments, extent),
            TypeKind::Named {
                prefix,
                name,
                arguments,
            } => self.rust_type(quote!(#prefix #name), arguments),
            TypeKind::Tuple(parts) if parts.is_empty() => {
                Err(self.report.error(extent, "`()` is not a sort"))
            }
            TypeKind::Tuple(parts) => Ok((
                Sort::Unknown,
                Annotation::Tuple(self.sorts(parts, extent)?.1),
            )),
            TypeKind::Array(element, length) => {
                self.uses_rust = true;
                Ok((
                    Sort::Unknown,
                    Annotation::Array(Box::new(self.sort(*element)?.1), length),
                ))
            }
            TypeKind::Vector(..) => {
                let help =
                    "`vec![..]` declares many variables; for one term of any length, use `Seq<S>`";
                Err(self
                    .report
                    .help(extent, "expected a sort, found a vector", help))
            }
            TypeKind::Constant(_) => Err(self
                .report
                .error(extent, "expected a sort, found a constant")),
            TypeKind::Rank(..) => {
                let help =
                    "functions can only be declared; for one that is a term, use `Array<K, V>`";
                Err(self.report.help(
                    extent,
                    "expected a sort, found the rank of a function",
                    help,
                ))
            }
            TypeKind::Invalid => Err(Reported),
        }
    }

    /// A type that the macro does not know, whose arguments may be types of any kind or constants.
    fn rust_type(
        &mut self,
        path: TokenStream,
        arguments: Vec<Type>,
    ) -> Checked<(Sort, Annotation)> {
        self.uses_rust = true;
        let is_container = matches!(path.to_string().as_str(), "Option" | "Box");
        let arguments = arguments.into_iter().map(|argument| match argument.kind {
            _ if is_container => self.sort(argument).map(|(_, annotation)| annotation),
            TypeKind::Constant(constant) => Ok(Annotation::Constant(constant.tokens)),
            // `Tree<u8>` and `Tree<BitVec<8>>` are different Rust types, so the spelling is kept.
            TypeKind::Named {
                prefix,
                name,
                arguments,
            } => self
                .rust_type(quote!(#prefix #name), arguments)
                .map(|(_, annotation)| annotation),
            _ => self.sort(argument).map(|(_, annotation)| annotation),
        });
        let arguments = arguments.collect::<Checked<_>>()?;
        Ok((Sort::Unknown, Annotation::Rust(path, arguments)))
    }

    fn named_sort(
        &mut self,
        name: &Ident,
        arguments: Vec<Type>,
        extent: Extent,
    ) -> Checked<(Sort, Annotation)> {
        let text = name.to_string();
        let (count, example) = match text.as_str() {
            "BitVec" | "SBitVec" => (1, "<8>"),
            "Float" => (2, "<11, 53>"),
            "Seq" | "Vec" | "Set" => (1, "<Int>"),
            "Array" => (2, "<Int, Bool>"),
            "Regex" => (usize::from(!arguments.is_empty()), "<Str>"),
            _ if simple_sort(&text).is_some() => (0, ""),
            _ => {
                return match self.foreign_sort(&text, extent) {
                    Some(reported) => Err(reported),
                    None => self.rust_type(name.to_token_stream(), arguments),
                };
            }
        };
        if arguments.len() != count {
            let message = format!(
                "`{name}` takes {}, found {}",
                counted(count, "parameter"),
                arguments.len()
            );
            return Err(self.report.help(
                extent,
                message,
                format!("write it as in `{name}{example}`"),
            ));
        }
        let (sort, arguments) = match text.as_str() {
            "BitVec" | "SBitVec" | "Float" => self.sized_sort(&text, arguments)?,
            _ if count > 0 => self.container_sort(&text, arguments, extent)?,
            _ => {
                let sort = simple_sort(&text).unwrap_or_else(|| Sort::Regex(Box::new(Sort::Str)));
                let annotation = annotation_of(&sort, name.span());
                return Ok((sort, annotation));
            }
        };
        let name = if text == "Vec" {
            Ident::new("Seq", name.span())
        } else {
            name.clone()
        };
        Ok((sort, Annotation::BuiltIn(name, arguments)))
    }

    fn foreign_sort(&mut self, name: &str, extent: Extent) -> Option<Reported> {
        let odd_width = name
            .strip_prefix(['u', 'i'])
            .and_then(|width| width.parse::<u32>().ok());
        let instead = match odd_width {
            Some(width) => format!("`{}`", Sort::bits(name.starts_with('i'), width)),
            None => FOREIGN_SPELLINGS
                .iter()
                .find(|(foreign, _)| *foreign == name)?
                .1
                .to_owned(),
        };
        Some(self.report.help(
            extent,
            format!("`{name}` is not a sort"),
            format!("write {instead}"),
        ))
    }

    fn sized_sort(&mut self, name: &str, arguments: Vec<Type>) -> Checked<(Sort, Vec<Annotation>)> {
        let limits: &[_] = match name {
            "Float" => &[
                ("the exponent of a float", 2, 63),
                ("the significand of a float", 3, 1 << 24),
            ],
            _ => &[("a bit-vector", 1, 1 << 24)],
        };
        let (mut sizes, mut annotations) = (Vec::new(), Vec::new());
        for (argument, (what, least, most)) in arguments.into_iter().zip(limits) {
            let extent = argument.extent;
            let Constant { tokens, value } = self.constant(argument)?;
            if let Some(value) = value.filter(|value| value < least || value > most) {
                let message = format!("{what} has {least} to {most} bits, not {value}");
                return Err(self.report.error(extent, message));
            }
            sizes.push(value.and_then(|value| u32::try_from(value).ok()));
            annotations.push(Annotation::Constant(tokens));
        }
        let sort = match sizes[..] {
            [exponent, significand] => Sort::Float(exponent.zip(significand)),
            _ => Sort::BitVec {
                signed: name == "SBitVec",
                width: sizes[0],
            },
        };
        Ok((sort, annotations))
    }

    fn container_sort(
        &mut self,
        name: &str,
        arguments: Vec<Type>,
        extent: Extent,
    ) -> Checked<(Sort, Vec<Annotation>)> {
        let (sorts, annotations) = self.sorts(arguments, extent)?;
        let part = |index: usize| Box::new(sorts[index].clone());
        let sort = match name {
            "Set" => Sort::Set(part(0)),
            "Array" => Sort::Array(part(0), part(1)),
            "Regex" if matches!(sorts[0], Sort::Str | Sort::Seq(_) | Sort::Unknown) => {
                Sort::Regex(part(0))
            }
            "Regex" => {
                let message = format!("a `Regex` matches strings or sequences, not `{}`", sorts[0]);
                return Err(self.report.help(
                    extent,
                    message,
                    format!("write `Regex<Seq<{}>>`", sorts[0]),
                ));
            }
            _ => Sort::Seq(part(0)),
        };
        Ok((sort, annotations))
    }

    /// A const generic argument: a literal, a block or the name of a constant.
    pub(super) fn constant(&mut self, Type { kind, extent }: Type) -> Checked<Constant> {
        let constant = match kind {
            TypeKind::Constant(constant) => constant,
            TypeKind::Named {
                prefix,
                name,
                arguments,
            } if arguments.is_empty() && !takes_no_arguments(&name.to_string()) => {
                // Without braces, rustc would report an unknown name twice.
                let tokens = quote!({ #prefix #name });
                Constant {
                    tokens,
                    value: None,
                }
            }
            TypeKind::Invalid => return Err(Reported),
            _ => return Err(self.report.error(extent, "expected a number, found a sort")),
        };
        self.uses_rust |= constant.value.is_none();
        Ok(constant)
    }
}
