//! Turning a pattern into tests, bindings, and rows for the check that nothing is missed.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote, quote_spanned};

use super::Checker;
use crate::pattern::{Form, Member, Pattern, PatternKind};
use crate::report::Extent;
use crate::sort::Sort;
use crate::syntax::{Expr, ExprKind, Path, Symbol};
use crate::typed::{Column, Node, Operand, Row, Step, Typed};

/// Alternatives multiply, and rustc gets a row for each combination.
const MAX_ROWS: usize = 1024;

/// What the patterns of one `match` share.
pub(super) struct Lowering {
    pub(super) steps: Vec<Step>,
    columns: Vec<(String, Column)>,
}

/// The term that a pattern is matched against.
pub(super) struct Subject {
    step: usize,
    sort: Sort,
    /// The variants and fields that lead to it.
    route: String,
}

pub(super) struct Lowered {
    pub(super) tests: Vec<Typed>,
    pub(super) bindings: Vec<(Ident, Typed)>,
    pub(super) binds_alternatives: bool,
    pub(super) rows: Vec<Row>,
}

impl Lowering {
    pub(super) fn new(value: Typed) -> (Self, Subject) {
        let subject = Subject {
            step: 0,
            sort: value.sort.clone(),
            route: String::new(),
        };
        (
            Self {
                steps: vec![Step::Term(value)],
                columns: Vec::new(),
            },
            subject,
        )
    }

    pub(super) fn columns(&self) -> Vec<Column> {
        self.columns.iter().map(|&(_, column)| column).collect()
    }

    fn add(&mut self, step: Step) -> usize {
        self.steps.push(step);
        self.steps.len() - 1
    }

    fn row(&mut self, subject: &Subject, column: Column, pattern: TokenStream) -> Row {
        let index = self
            .columns
            .iter()
            .position(|(route, _)| *route == subject.route);
        let index = index.unwrap_or_else(|| {
            self.columns.push((subject.route.clone(), column));
            self.columns.len() - 1
        });
        if std::mem::discriminant(&column) != std::mem::discriminant(&self.columns[index].1)
            && column > self.columns[index].1
        {
            self.columns[index].1 = column;
        }
        Row {
            cells: vec![(index, pattern)],
            is_partial: false,
        }
    }
}

impl Subject {
    fn term(&self, extent: Extent) -> Typed {
        step(self.step, self.sort.clone(), extent)
    }
}

fn step(number: usize, sort: Sort, extent: Extent) -> Typed {
    Typed {
        node: Node::Step(number),
        sort,
        extent,
    }
}

impl Lowered {
    fn new(tests: Vec<Typed>, row: Row) -> Self {
        Self {
            tests,
            bindings: Vec::new(),
            binds_alternatives: false,
            rows: vec![row],
        }
    }

    fn partial(tests: Vec<Typed>) -> Self {
        Self::new(
            tests,
            Row {
                cells: Vec::new(),
                is_partial: true,
            },
        )
    }
}

impl Checker<'_> {
    pub(super) fn operation(
        &mut self,
        text: &'static str,
        operands: Vec<Typed>,
        extent: Extent,
    ) -> Typed {
        let operands = operands.into_iter().map(Operand::from).collect();
        self.apply(vec![Symbol { text, extent }], Vec::new(), operands, extent)
    }

    pub(super) fn lower(
        &mut self,
        lowering: &mut Lowering,
        subject: &Subject,
        Pattern { kind, extent }: Pattern,
    ) -> Lowered {
        match kind {
            PatternKind::Any => Lowered::new(Vec::new(), Row::default()),
            PatternKind::Binding(name, inner) => {
                let any = Pattern {
                    kind: PatternKind::Any,
                    extent,
                };
                let mut lowered = self.lower(lowering, subject, inner.map_or(any, |inner| *inner));
                self.add_binding(&mut lowered, name, subject.term(extent));
                lowered
            }
            PatternKind::Literal(literal) => {
                let truth = match &literal.kind {
                    ExprKind::Literal(syn::Lit::Bool(truth)) => Some(truth.to_token_stream()),
                    _ => None,
                };
                let tests = vec![self.compared(subject, "==", literal)];
                match truth {
                    Some(truth) => Lowered::new(tests, lowering.row(subject, Column::Bool, truth)),
                    None => Lowered::partial(tests),
                }
            }
            PatternKind::Range {
                start,
                end,
                is_inclusive,
            } => {
                let bounds = [(">=", start), (if is_inclusive { "<=" } else { "<" }, end)];
                let tests = bounds
                    .into_iter()
                    .filter_map(|(text, bound)| Some(self.compared(subject, text, bound?)));
                Lowered::partial(tests.collect())
            }
            PatternKind::Constant(path) => self.constant_pattern(lowering, subject, path, extent),
            PatternKind::Parts {
                form,
                parts,
                has_rest,
            } => self.parts(lowering, subject, (form, has_rest), parts, extent),
            PatternKind::Alternatives(alternatives) => {
                self.alternatives(lowering, subject, alternatives, extent)
            }
        }
    }

    fn compared(&mut self, subject: &Subject, text: &'static str, bound: Expr) -> Typed {
        let extent = bound.extent;
        let operands = vec![subject.term(extent), self.expression(bound)];
        self.operation(text, operands, extent)
    }

    fn constant_pattern(
        &mut self,
        lowering: &mut Lowering,
        subject: &Subject,
        path: Path,
        extent: Extent,
    ) -> Lowered {
        let number = lowering.add(Step::Constant(path.tokens.clone(), extent));
        self.uses_rust = true;
        let constant = Typed {
            node: Node::StepConstant(number),
            sort: Sort::Unknown,
            extent,
        };
        let test = self.operation("==", vec![subject.term(extent), constant], extent);
        Lowered::new(
            vec![test],
            lowering.row(subject, Column::Constant(number), path.tokens),
        )
    }

    fn add_binding(&mut self, lowered: &mut Lowered, name: Ident, value: Typed) {
        if lowered.bindings.iter().any(|(bound, _)| *bound == name) {
            let help = "give the second another name, and compare the two in a guard";
            self.report.help(
                &name,
                format!("`{name}` is bound twice in this pattern"),
                help,
            );
        }
        lowered.bindings.push((name, value));
    }

    fn parts(
        &mut self,
        lowering: &mut Lowering,
        subject: &Subject,
        (form, has_rest): (Form, bool),
        parts: Vec<(Member, Pattern)>,
        extent: Extent,
    ) -> Lowered {
        self.uses_rust = true;
        self.refuse_repeated(parts.iter().map(|(member, _)| member));
        if subject.sort != Sort::Unknown {
            self.report.error(
                extent,
                format!(
                    "this pattern cannot match a term of sort `{}`",
                    subject.sort
                ),
            );
        }
        let outline = match &form {
            Form::Bare(Path { tokens, .. }) => Some(tokens.clone()),
            Form::Positional(Path { tokens, .. }) => Some(quote_spanned!(extent.end=> #tokens(..))),
            Form::Named(Path { tokens, .. }) => Some(quote!(#tokens { .. })),
            Form::Tuple | Form::Array => None,
        };
        let variant = form.path().map(Path::last).unwrap_or_default();
        let members = parts.iter().map(|(member, _)| member.clone()).collect();
        let shape = lowering.add(Step::Shape {
            whole: subject.step,
            form,
            members,
            has_rest,
            extent,
        });
        lowering.steps.extend(parts.iter().map(|_| Step::Part));
        let mut all = match outline {
            Some(outline) => Lowered::new(
                vec![step(shape, Sort::Bool, extent)],
                lowering.row(subject, Column::Term(subject.step), outline),
            ),
            None => Lowered::new(Vec::new(), Row::default()),
        };
        for (step, (member, pattern)) in (shape + 1..).zip(parts) {
            let part = Subject {
                step,
                sort: Sort::Unknown,
                route: format!("{}/{variant}.{}", subject.route, member.name),
            };
            let lowered = self.lower(lowering, &part, pattern);
            all.tests.extend(lowered.tests);
            all.binds_alternatives |= lowered.binds_alternatives;
            for (name, value) in lowered.bindings {
                self.add_binding(&mut all, name, value);
            }
            all.rows = combinations(&all.rows, &lowered.rows);
        }
        all
    }

    fn alternatives(
        &mut self,
        lowering: &mut Lowering,
        subject: &Subject,
        alternatives: Vec<Pattern>,
        extent: Extent,
    ) -> Lowered {
        let (mut tests, mut rows) = (Vec::new(), Vec::new());
        let mut bindings: Option<Vec<(Ident, Typed)>> = None;
        // The first alternative that matches gives the names their values, so it is added last.
        let lowered: Vec<_> = (alternatives.into_iter())
            .map(|pattern| (pattern.extent, self.lower(lowering, subject, pattern)))
            .collect();
        for (at, alternative) in lowered.into_iter().rev() {
            let test = self.operation("and", alternative.tests, at);
            let test = lowering.add(Step::Term(test));
            tests.insert(0, step(test, Sort::Bool, at));
            rows.splice(..0, alternative.rows);
            bindings = Some(match bindings {
                None => alternative.bindings,
                Some(later) => self.chosen_bindings(lowering, test, alternative.bindings, later),
            });
        }
        let bindings = bindings.unwrap_or_default();
        Lowered {
            tests: vec![self.operation("or", tests, extent)],
            binds_alternatives: !bindings.is_empty(),
            bindings,
            rows,
        }
    }

    /// The values of `first` if the step `test` holds, and else those of `later`.
    fn chosen_bindings(
        &mut self,
        lowering: &mut Lowering,
        test: usize,
        first: Vec<(Ident, Typed)>,
        mut later: Vec<(Ident, Typed)>,
    ) -> Vec<(Ident, Typed)> {
        let (mut chosen, mut lone) = (Vec::new(), Vec::new());
        for (name, value) in first {
            let Some(index) = later.iter().position(|(other, _)| *other == name) else {
                lone.push((name, value));
                continue;
            };
            let extent = value.extent;
            let choice = self.operation(
                "if",
                vec![step(test, Sort::Bool, extent), value, later.remove(index).1],
                extent,
            );
            let sort = choice.sort.clone();
            chosen.push((name, step(lowering.add(Step::Term(choice)), sort, extent)));
        }
        lone.extend(later);
        for (name, _) in &lone {
            self.report.help(
                name,
                format!("`{name}` is not bound in every alternative"),
                "bind it in each, or write `_`",
            );
        }
        chosen.extend(lone);
        chosen
    }
}

/// Those past the limit are left out, which can only ask for an arm too many.
fn combinations(earlier: &[Row], later: &[Row]) -> Vec<Row> {
    let pairs = earlier
        .iter()
        .flat_map(|a| later.iter().map(move |b| (a, b)));
    let join = |(a, b): (&Row, &Row)| Row {
        cells: [&a.cells[..], &b.cells].concat(),
        is_partial: a.is_partial || b.is_partial,
    };
    pairs.take(MAX_ROWS).map(join).collect()
}
