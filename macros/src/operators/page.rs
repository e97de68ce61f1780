//! Keeps two generated files true to the table: the manual's page, and the test that runs each
//! row's example. `UPDATE=1 cargo test -p z3-dsl-macros` writes them anew.

use std::fmt::Write;
use std::path::Path;

use proc_macro2::{TokenStream, TokenTree};

use super::{GROUPS, Group, Operands, Operator, Shape, Signature, Slot};
use crate::report::Report;
use crate::typed::{Node, Typed};

/// The variables of the examples, by sort.
const VARIABLES: [(&str, &str); 13] = [
    ("a b c", "Bool"),
    ("i j", "Int"),
    ("x y", "Real"),
    ("u v", "u8"),
    ("m n", "i8"),
    ("f g", "f32"),
    ("rm", "RoundingMode"),
    ("s t", "Str"),
    ("p q", "Seq<Int>"),
    ("d e", "Regex"),
    ("k l", "Set<Int>"),
    ("h w", "Array<Int, Real>"),
    ("o", "Option<Int>"),
];

/// The rows that `smt!` has a spelling for.
fn typed_rows(group: &Group) -> impl Iterator<Item = &'static Operator> {
    (group.operators.iter()).filter(|operator| operator.names().next().is_some())
}

fn declarations(example: &str) -> String {
    let words: Vec<_> = example
        .split(|c: char| !c.is_alphanumeric() && c != '_' && c != '"')
        .collect();
    let all = VARIABLES
        .iter()
        .flat_map(|(names, sort)| names.split(' ').map(move |name| (name, sort)));
    let used = all.filter(|(name, _)| words.contains(name));
    used.map(|(name, sort)| format!("{name}: {sort}"))
        .collect::<Vec<_>>()
        .join(", ")
}

fn formula(operator: &Operator) -> String {
    format!("<{}> {}", declarations(operator.example), operator.example)
}

fn checked(operator: &Operator) -> Typed {
    let mut report = Report::default();
    let parsed = crate::parse::formula(formula(operator).parse().unwrap(), &mut report);
    let checked = crate::check::formula(parsed, &mut report);
    let errors: Vec<_> = report.errors().iter().map(ToString::to_string).collect();
    assert!(errors.is_empty(), "{}: {errors:?}", operator.example);
    checked.body
}

fn outermost(typed: &Typed) -> Option<&'static Operator> {
    match &typed.node {
        Node::Apply(application) => Some(application.operator),
        Node::Compare(_, links) => Some(links[0].1),
        Node::Ascribe(inner, _) => outermost(inner),
        _ => None,
    }
}

fn signature(operator: &Operator) -> String {
    let mut families = Vec::new();
    let mut label = |shape: &Shape| {
        let (letter, family) = match shape {
            Shape::Is(sort) => return sort.to_string(),
            Shape::Derived { label, .. } | Shape::Inferred { label, .. } => {
                return (*label).to_owned();
            }
            Shape::Shared => ("A", operator.family),
            Shape::Own(family) => ("B", *family),
        };
        let bound = format!("; {letter}: {}", family.members);
        if family.members != super::ANY.members && !families.contains(&bound) {
            families.push(bound);
        }
        letter.to_owned()
    };
    let operands = match &operator.operands {
        Operands::Fixed(shapes) => shapes.iter().map(&mut label).collect::<Vec<_>>().join(", "),
        Operands::Many(shape, _) | Operands::Folded(shape, _) => format!("{}..", label(shape)),
    };
    let result = label(&operator.result);
    format!("`({operands}) -> {result}`{}", families.concat())
}

/// The SMT-LIB names, with the operands where they are narrower than in `smt!`.
fn smtlib_cell(operator: &Operator, signatures: &[Signature]) -> String {
    let described = signatures.iter().map(|signature| {
        let indices = match signature.index_count {
            Some(_) => operator.indices.join(" "),
            None => "bound weight..".to_owned(),
        };
        let mut names = signature.names();
        let name = names.next().unwrap_or_default();
        let mut cell = match signature.qualifier {
            Some(slot) if slot != Slot::Regex => format!("`(as {name} sort)`"),
            _ if indices.is_empty() => format!("`{name}`"),
            _ => format!("`(_ {name} {indices})`"),
        };
        cell.extend((!signature.is_standard).then_some('†'));
        cell.extend(names.map(|alias| format!(" `{alias}`")));
        cell + match signature.slots.first() {
            _ if operator.example.is_empty() => "",
            Some(Slot::Number) => " on `Int` and `Real`",
            Some(Slot::Real) if matches!(operator.shape(0), Shape::Shared) => " on `Real`",
            _ => "",
        }
    });
    described.collect::<Vec<_>>().join(" ")
}

fn page() -> String {
    let mut page = String::from(
        "# Operators\n\n\
         This page is generated from the operator table in `syntax/src/operators/`; \
         [language.md](language.md) has the syntax around the operators.\n\n\
         A spelling with a dot is a method, whose receiver is the first operand. `A` is one sort for \
         all operands marked so, and each `B` can be another. `A..` is any number of operands, \
         among them `..items` and `for`.\n\n\
         The SMT-LIB column has the names that scripts and `DynTerm::apply` take. The first is the one \
         that is exported, and † marks an extension of the standard.\n\nThe examples use these variables: ",
    );
    let variables =
        VARIABLES.map(|(names, sort)| format!("`{}: {sort}`", names.replace(' ', ", ")));
    writeln!(page, "{}.", variables.join("; ")).unwrap();
    for group in GROUPS {
        writeln!(
            page,
            "\n## {}\n\n| In `smt!` | SMT-LIB | Sorts | Example | Meaning |\n|---|---|---|---|---|",
            group.title
        )
        .unwrap();
        for operator in group.operators {
            let names: Vec<_> = operator.names().map(|name| format!("`{name}`")).collect();
            let cells = [
                names.join(" "),
                smtlib_cell(operator, &group.signatures(operator)),
                signature(operator),
                match operator.example {
                    "" => String::new(),
                    example => format!("`{example}`"),
                },
                operator.meaning.to_owned(),
            ];
            writeln!(
                page,
                "| {} |",
                cells.map(|cell| cell.replace('|', "\\|")).join(" | ")
            )
            .unwrap();
        }
    }
    page
}

fn flattened(tokens: TokenStream) -> Vec<String> {
    let each = tokens.into_iter().flat_map(|token| match token {
        TokenTree::Group(group) => flattened(group.stream()),
        other => vec![other.to_string()],
    });
    each.collect()
}

/// The example's indices, and Rust code for a `DynTerm` of each of its operands.
fn dynamic_arguments(operator: &Operator) -> (String, String) {
    let (indices, rest) = match operator.example.split_once("::<") {
        Some((before, after)) => {
            let (indices, after) = after.split_once('>').unwrap();
            (indices, [before, after].concat())
        }
        None => ("", operator.example.to_owned()),
    };
    let sort_of = |token: &str| {
        let mut variables = VARIABLES.iter();
        let found = variables.find(|(names, _)| names.split(' ').any(|name| name == token));
        found.map(|(_, sort)| *sort)
    };
    let is_literal = |token: &str| {
        token == "RTZ" || token.starts_with(|c: char| c.is_ascii_digit() || "'\"".contains(c))
    };
    let mut tokens = flattened(rest.parse().unwrap());
    tokens.retain(|token| sort_of(token).is_some() || is_literal(token));
    let operands = tokens.iter().enumerate().map(|(position, token)| {
        match (sort_of(token), operator.shape(position)) {
            (Some(sort), _) => format!("var::<{sort}>(\"{token}\").into()"),
            (None, _) if token.starts_with(['"', '\'', 'R']) => format!("smt!({token}).into()"),
            (None, Shape::Is(sort)) => format!("smt!({token} as {sort}).into()"),
            (None, _) => {
                let shared = tokens.iter().rev().find_map(|token| sort_of(token));
                format!("smt!({token} as {}).into()", shared.unwrap())
            }
        }
    });
    (indices.to_owned(), operands.collect::<Vec<_>>().join(", "))
}

fn row_test(operator: &Operator, signatures: &[Signature]) -> String {
    let (sort, formula) = (checked(operator).sort, formula(operator));
    // Weighted sums take other operands by their SMT-LIB names, and have a test of their own.
    let alike = signatures.iter().filter(|s| s.index_count.is_some());
    let names: Vec<_> = alike.flat_map(Signature::names).collect();
    if names.is_empty() {
        return format!("assert_sort::<{sort}>(&smt!({formula}));");
    }
    let (indices, operands) = dynamic_arguments(operator);
    format!(
        "assert_dynamic_form::<{sort}>(&smt!({formula}), &{names:?}, &[{indices}], &[{operands}]);"
    )
}

fn sort_test() -> String {
    let mut test = String::from(
        "//! For each row of the operator table, the macro, rustc and Z3 agree on the example's sort,\n\
         //! and `DynTerm` builds the same term by each of the row's SMT-LIB names.\n\
         //! Generated by `macros/src/operators/page.rs`.\n\n\
         use z3_dsl::prelude::*;\n\nuse crate::dynamic::typed_forms::assert_dynamic_form;\n\
         use crate::support::assert_sort;\n",
    );
    for group in GROUPS {
        let name = group
            .title
            .to_lowercase()
            .replace([' ', '-'], "_")
            .replace(',', "");
        writeln!(test, "\n#[test]\n#[rustfmt::skip]\nfn {name}() {{").unwrap();
        for operator in typed_rows(group) {
            writeln!(
                test,
                "    {}",
                row_test(operator, &group.signatures(operator))
            )
            .unwrap();
        }
        test.push_str("}\n");
    }
    test
}

fn assert_current(path: &str, expected: &str) {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(path);
    if std::env::var_os("UPDATE").is_some() {
        std::fs::write(&path, expected).unwrap();
    }
    let actual = std::fs::read_to_string(&path)
        .unwrap()
        .replace("\r\n", "\n");
    assert!(
        actual == expected,
        "{} is out of date; run this test with UPDATE=1",
        path.display()
    );
}

#[test]
fn each_example_shows_its_own_row() {
    for operator in GROUPS.iter().flat_map(|group| typed_rows(group)) {
        let shown = outermost(&checked(operator));
        assert!(
            shown.is_some_and(|shown| shown.example == operator.example),
            "{}",
            operator.example
        );
    }
}

#[test]
fn the_page_is_current() {
    assert_current("docs/operators.md", &page());
}

#[test]
fn the_sort_test_is_current() {
    assert_current("tests/src/operator_sorts.rs", &sort_test());
}
