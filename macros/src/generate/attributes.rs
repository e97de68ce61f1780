//! What `#[generate(..)]` says on a field and on a type.

use proc_macro2::{Ident, TokenStream, TokenTree};
use regex_syntax::ParserBuilder;
use regex_syntax::hir::{Hir, HirKind};
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::{Attribute, Error, Expr, Lit, RangeLimits, Result, Token, UnOp};

use super::input::Known;

/// How a field gets its value.
pub(super) enum Rule {
    /// From the `Generate` of its type.
    Nested,
    Ranged(Domain),
    Measured(Domain, Items),
    /// A text that matches a pattern, and whose length is in the domain if there is one.
    Patterned(Box<Expr>, Option<Domain>),
    /// From a function, with no parameter.
    With(Expr),
    /// The attribute has a mistake, which has been reported.
    Faulty,
}

/// How the items of a sequence get their values.
pub(super) enum Items {
    Nested,
    Ranged(Box<Domain>),
    Patterned(Box<Expr>),
    With(Box<Expr>),
}

pub(super) struct Domain {
    pub(super) values: Expr,
    pub(super) step: Option<Expr>,
}

/// `let name: Sort = formula`.
pub(super) struct Derived {
    pub(super) name: Ident,
    pub(super) sort: Ident,
    pub(super) formula: TokenStream,
}

/// What the attributes on the type itself say.
#[derive(Default)]
pub(super) struct TypeOptions {
    pub(super) derived: Vec<Derived>,
    pub(super) budget: Option<Expr>,
    pub(super) depth: Option<Expr>,
}

pub(super) fn ours(attributes: &[Attribute]) -> impl Iterator<Item = &Attribute> {
    attributes
        .iter()
        .filter(|attribute| attribute.path().is_ident("generate"))
}

#[derive(Default)]
struct Options {
    len: Option<Expr>,
    range: Option<Expr>,
    regex: Option<Expr>,
    step: Option<Expr>,
    with: Option<Expr>,
}

impl Options {
    fn read(&mut self, input: ParseStream<'_>) -> Result<()> {
        while !input.is_empty() {
            let key = Ident::parse_any(input)?;
            let (slot, example) = match key.to_string().as_str() {
                "len" => (&mut self.len, "0..=32"),
                "range" => (&mut self.range, "1..=14"),
                "regex" => (&mut self.regex, "\"[a-z]+\""),
                "step" => (&mut self.step, "2"),
                "with" => (&mut self.with, "function"),
                _ => return Err(unknown_option(&key)),
            };
            read_value(input, &key, slot, example)?;
        }
        Ok(())
    }

    fn into_rule(self, ty: Known) -> Result<Rule> {
        let Self {
            len,
            range,
            regex,
            step,
            with,
        } = self;
        let contents = [("range", &range), ("regex", &regex), ("with", &with)];
        let contents: Vec<_> = contents
            .iter()
            .filter_map(|(key, value)| Some((key, value.as_ref()?)))
            .collect();
        if let [(first, _), (second, value), ..] = contents[..] {
            let message =
                format!("`{first}` and `{second}` both say what the contents are; keep one");
            return Err(Error::new_spanned(value, message));
        }
        if let Some(regex) = &regex {
            check_pattern(regex, ty)?;
        }
        if let Some(len) = len {
            if matches!(&len, Expr::Range(range) if range.end.is_none()) {
                let message = "a length needs an upper bound, as in `len = 0..=255`";
                return Err(Error::new_spanned(len, message));
            }
            let lengths = Domain::new(len, step)?;
            let items = match (range, regex, with) {
                (Some(range), ..) => Items::Ranged(Box::new(Domain::new(range, None)?)),
                (_, Some(regex), _) if matches!(ty, Known::Sequence { .. }) => {
                    Items::Patterned(Box::new(regex))
                }
                (_, Some(regex), _) => return Ok(Rule::Patterned(Box::new(regex), Some(lengths))),
                (.., Some(with)) => Items::With(Box::new(with)),
                _ => Items::Nested,
            };
            return Ok(Rule::Measured(lengths, items));
        }
        match (range, step, regex) {
            (Some(range), step, _) => Domain::new(range, step).map(Rule::Ranged),
            (_, Some(step), _) => Err(Error::new_spanned(step, "`step` needs `len` or `range`")),
            (.., Some(regex)) => Ok(Rule::Patterned(Box::new(regex), None)),
            _ => Ok(with.map_or(Rule::Nested, Rule::With)),
        }
    }
}

/// Reads `= value` and the comma after it.
fn read_value(
    input: ParseStream<'_>,
    key: &Ident,
    slot: &mut Option<Expr>,
    example: &str,
) -> Result<()> {
    if input.parse::<Option<Token![=]>>()?.is_none() {
        let message = format!("`{key}` needs a value, as in `{key} = {example}`");
        return Err(Error::new(key.span(), message));
    }
    if slot.replace(input.parse()?).is_some() {
        return Err(Error::new(key.span(), format!("`{key}` is given twice")));
    }
    if !input.is_empty() {
        input.parse::<Token![,]>()?;
    }
    Ok(())
}

/// Checks a pattern that is a literal. A constant is checked when a generator is made.
fn check_pattern(regex: &Expr, ty: Known) -> Result<()> {
    let pattern = match regex {
        Expr::Group(group) => return check_pattern(&group.expr, ty),
        Expr::Lit(syn::ExprLit {
            lit: Lit::Str(pattern),
            ..
        }) => pattern.value(),
        Expr::Lit(_) => {
            return Err(Error::new_spanned(
                regex,
                "a pattern is a string, as in `regex = \"[a-z]+\"`",
            ));
        }
        _ => return Ok(()),
    };
    let is_string = matches!(ty, Known::String | Known::Sequence { of_strings: true });
    let message = match ParserBuilder::new().utf8(is_string).build().parse(&pattern) {
        Ok(hir) if matches_nothing(&hir) => "this pattern matches no text".to_owned(),
        Ok(_) => return Ok(()),
        Err(error) => error.to_string(),
    };
    Err(Error::new_spanned(regex, message))
}

fn matches_nothing(hir: &Hir) -> bool {
    match hir.kind() {
        HirKind::Class(class) => class.is_empty(),
        HirKind::Capture(group) => matches_nothing(&group.sub),
        HirKind::Repetition(repetition) => repetition.min > 0 && matches_nothing(&repetition.sub),
        HirKind::Concat(parts) => parts.iter().any(matches_nothing),
        HirKind::Alternation(branches) => branches.iter().all(matches_nothing),
        HirKind::Empty | HirKind::Literal(_) | HirKind::Look(_) => false,
    }
}

fn unknown_option(key: &Ident) -> Error {
    let message = match key.to_string().as_str() {
        "let" => "a derived parameter is named on the type, not on a field".to_owned(),
        "budget" | "depth" => format!("`{key}` goes on the type, not on a field"),
        _ => format!(
            "a field has no option `{key}`; it takes `len`, `range`, `regex`, `step` and `with`"
        ),
    };
    Error::new(key.span(), message)
}

impl Rule {
    pub(super) fn read(attributes: &[Attribute], ty: Known) -> Result<Self> {
        let mut options = Options::default();
        for attribute in ours(attributes) {
            attribute.parse_args_with(|input: ParseStream<'_>| options.read(input))?;
        }
        options.into_rule(ty)
    }
}

impl Domain {
    /// Checks what literals show. The rest is checked when a generator is made.
    fn new(values: Expr, step: Option<Expr>) -> Result<Self> {
        if let Some(step) = &step {
            if literal(step).is_some_and(|step| step <= 0) {
                return Err(Error::new_spanned(step, "a step must be 1 or more"));
            }
            if matches!(values, Expr::Array(_) | Expr::Lit(_)) {
                return Err(Error::new_spanned(step, "`step` goes with a range only"));
            }
        }
        if is_plainly_empty(&values) {
            return Err(Error::new_spanned(values, "this leaves no value to choose"));
        }
        Ok(Self { values, step })
    }
}

fn is_plainly_empty(values: &Expr) -> bool {
    match values {
        Expr::Array(list) => list.elems.is_empty(),
        Expr::Range(range) => {
            let start = range.start.as_deref().and_then(literal);
            let end = range.end.as_deref().and_then(literal);
            start
                .zip(end)
                .is_some_and(|(start, end)| match range.limits {
                    RangeLimits::HalfOpen(_) => start >= end,
                    RangeLimits::Closed(_) => start > end,
                })
        }
        _ => false,
    }
}

fn literal(expression: &Expr) -> Option<i128> {
    match expression {
        Expr::Lit(syn::ExprLit {
            lit: Lit::Int(number),
            ..
        }) => number.base10_parse().ok(),
        Expr::Unary(unary) if matches!(unary.op, UnOp::Neg(_)) => {
            literal(&unary.expr)?.checked_neg()
        }
        _ => None,
    }
}

impl TypeOptions {
    /// Reads one attribute. A `let` ends at `;`, and a limit at `,`.
    pub(super) fn read(&mut self, input: ParseStream<'_>) -> Result<()> {
        while !input.is_empty() {
            let key = Ident::parse_any(input)?;
            let slot = match key.to_string().as_str() {
                "let" => {
                    self.derived.push(Derived::read(input)?);
                    continue;
                }
                "budget" => &mut self.budget,
                "depth" => &mut self.depth,
                _ => {
                    let message = "a type takes `budget`, `depth` and derived parameters, as in `let size = 2 + body.len()`";
                    return Err(Error::new(key.span(), message));
                }
            };
            read_value(input, &key, slot, "10")?;
            if let Some(limit) =
                slot.take_if(|limit| literal(limit).is_some_and(|limit| limit <= 0))
            {
                return Err(Error::new_spanned(
                    limit,
                    format!("`{key}` must be 1 or more"),
                ));
            }
        }
        Ok(())
    }
}

impl Derived {
    /// Reads what follows `let`.
    fn read(input: ParseStream<'_>) -> Result<Self> {
        let name: Ident = input.parse()?;
        let sort = match input.parse::<Option<Token![:]>>()? {
            Some(_) => input.parse()?,
            None => Ident::new("Int", name.span()),
        };
        if sort != "Int" && sort != "Bool" {
            let message = "a derived parameter is an `Int` or a `Bool`";
            return Err(Error::new(sort.span(), message));
        }
        let equals: Token![=] = input.parse()?;
        let mut formula = TokenStream::new();
        while !input.is_empty() && input.parse::<Option<Token![;]>>()?.is_none() {
            formula.extend([input.parse::<TokenTree>()?]);
        }
        if formula.is_empty() {
            return Err(Error::new_spanned(equals, "a formula must follow `=`"));
        }
        Ok(Self {
            name,
            sort,
            formula,
        })
    }
}
