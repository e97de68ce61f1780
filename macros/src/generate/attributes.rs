//! What `#[generate(..)]` says on a field and on a type.

use proc_macro2::{Ident, TokenStream, TokenTree};
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::{Attribute, Error, Expr, Lit, RangeLimits, Result, Token, UnOp};

/// How a field gets its value.
pub(super) enum Rule {
    /// From the `Generate` of its type.
    Nested,
    Ranged(Domain),
    Measured(Domain, Items),
    /// From a function, with no parameter.
    With(Expr),
    /// The attribute has a mistake, which has been reported.
    Faulty,
}

/// How the items of a sequence get their values.
pub(super) enum Items {
    Nested,
    Ranged(Box<Domain>),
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

pub(super) fn ours(attributes: &[Attribute]) -> impl Iterator<Item = &Attribute> {
    attributes
        .iter()
        .filter(|attribute| attribute.path().is_ident("generate"))
}

#[derive(Default)]
struct Options {
    len: Option<Expr>,
    range: Option<Expr>,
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
                "step" => (&mut self.step, "2"),
                "with" => (&mut self.with, "function"),
                _ => return Err(unknown_option(&key)),
            };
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
        }
        Ok(())
    }

    fn into_rule(self) -> Result<Rule> {
        let Self {
            len,
            range,
            step,
            with,
        } = self;
        if let (Some(_), Some(with)) = (&range, &with) {
            let message = "`range` and `with` both say what the contents are; keep one";
            return Err(Error::new_spanned(with, message));
        }
        if let Some(len) = len {
            if matches!(&len, Expr::Range(range) if range.end.is_none()) {
                let message = "a length needs an upper bound, as in `len = 0..=255`";
                return Err(Error::new_spanned(len, message));
            }
            let items = match (range, with) {
                (Some(range), _) => Items::Ranged(Box::new(Domain::new(range, None)?)),
                (_, Some(with)) => Items::With(Box::new(with)),
                _ => Items::Nested,
            };
            return Ok(Rule::Measured(Domain::new(len, step)?, items));
        }
        match (range, step, with) {
            (Some(range), step, _) => Domain::new(range, step).map(Rule::Ranged),
            (_, Some(step), _) => Err(Error::new_spanned(step, "`step` needs `len` or `range`")),
            (_, _, with) => Ok(with.map_or(Rule::Nested, Rule::With)),
        }
    }
}

fn unknown_option(key: &Ident) -> Error {
    let message = if key == "let" {
        "a derived parameter is named on the type, not on a field".to_owned()
    } else {
        format!("a field has no option `{key}`; it takes `len`, `range`, `step` and `with`")
    };
    Error::new(key.span(), message)
}

impl Rule {
    pub(super) fn read(attributes: &[Attribute]) -> Result<Self> {
        let mut options = Options::default();
        for attribute in ours(attributes) {
            attribute.parse_args_with(|input: ParseStream<'_>| options.read(input))?;
        }
        options.into_rule()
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

impl Derived {
    /// Reads one attribute: one or more `let`, parted by `;`.
    pub(super) fn read(input: ParseStream<'_>) -> Result<Vec<Self>> {
        let mut all = Vec::new();
        while !input.is_empty() {
            if input.parse::<Option<Token![let]>>()?.is_none() {
                return Err(input.error(
                    "a type takes derived parameters only, as in `let size = 2 + body.len()`",
                ));
            }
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
            all.push(Self {
                name,
                sort,
                formula,
            });
        }
        Ok(all)
    }
}
