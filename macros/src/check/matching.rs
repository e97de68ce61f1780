//! `match` and `matches!`.

use std::collections::HashSet;
use std::mem;

use proc_macro2::Span;

use super::Checker;
use super::patterns::{Lowering, Subject};
use super::scope::Meaning;
use crate::pattern::{Case, Form, Pattern, PatternKind};
use crate::report::Extent;
use crate::sort::Sort;
use crate::syntax::{Expr, name_of};
use crate::typed::{Arm, Coverage, Match, Node, Row, Typed};

impl Checker<'_> {
    pub(super) fn matches(&mut self, value: Expr, case: Case, extent: Extent) -> Typed {
        let (mut lowering, subject) = Lowering::new(self.settled(value));
        let (arm, _) = self.scoped(|checker| checker.arm(&mut lowering, &subject, case));
        let decision = Match {
            keyword: extent.start,
            steps: lowering.steps,
            arms: vec![arm],
            bodies: Vec::new(),
            coverage: None,
        };
        Typed {
            node: Node::Match(Box::new(decision)),
            sort: Sort::Bool,
            extent,
        }
    }

    pub(super) fn match_arms(
        &mut self,
        keyword: Span,
        value: Expr,
        mut written: Vec<(Case, Expr)>,
        extent: Extent,
    ) -> Typed {
        match_mixed_variants_by_shape(&mut written);
        let (at, mistakes) = (value.extent, self.report.errors().len());
        let (mut lowering, subject) = Lowering::new(self.settled(value));
        let (mut arms, mut bodies, mut rows) = (Vec::new(), Vec::new(), Vec::new());
        for (case, body) in written {
            self.scoped(|checker| {
                let (arm, covered) = checker.arm(&mut lowering, &subject, case);
                arms.push(arm);
                rows.extend(covered);
                bodies.push(checker.expression(body));
            });
        }
        let is_complete = rows
            .iter()
            .any(|row| row.cells.is_empty() && !row.is_partial);
        if !is_complete
            && self.report.errors().len() == mistakes
            && rows.iter().all(|row| row.is_partial)
        {
            let help = "add an arm `_ => ..`; numbers, strings and guards never count as covering all values";
            self.report.help(
                Extent::from(keyword).to(at),
                "this `match` does not cover every value",
                help,
            );
        }
        let coverage = (!is_complete).then(|| Coverage {
            columns: lowering.columns(),
            rows,
            extent: at,
        });
        let sort = bodies[1..]
            .iter()
            .try_fold(bodies[0].sort.clone(), |sort, body| {
                self.unify(
                    &sort,
                    &body.sort,
                    body.extent,
                    "the arms must have one sort",
                )
            });
        let decision = Match {
            keyword,
            steps: lowering.steps,
            arms,
            bodies,
            coverage,
        };
        Typed {
            node: Node::Match(Box::new(decision)),
            sort: sort.unwrap_or(Sort::Unknown),
            extent,
        }
    }

    /// Leaves the pattern's names in scope.
    fn arm(
        &mut self,
        lowering: &mut Lowering,
        subject: &Subject,
        Case { pattern, guard }: Case,
    ) -> (Arm, Vec<Row>) {
        let extent = pattern.extent;
        let mut lowered = self.lower(lowering, subject, pattern);
        for (name, value) in &lowered.bindings {
            self.scope
                .bind(name, Some(Meaning::Term(value.sort.clone())));
        }
        if let Some(guard) = guard {
            // Rust would try the guard with each alternative in turn.
            if lowered.binds_alternatives {
                let message = "a guard cannot follow alternatives that bind names";
                self.report
                    .help(extent, message, "write an arm for each alternative");
            }
            let mut guard = self.expression(guard);
            self.require(&mut guard, &Sort::Bool, "a guard must be");
            guard.sort = Sort::Bool;
            lowered.tests.push(guard);
            for row in &mut lowered.rows {
                row.is_partial = true;
            }
        }
        let condition = self.operation("and", lowered.tests, extent);
        (
            Arm {
                bindings: lowered.bindings,
                condition,
            },
            lowered.rows,
        )
    }
}

/// A variant without a payload is compared with `==`. If it belongs to another enum, the check for
/// missing arms would report that a second time, whereas it shares its error with a variant's shape.
fn match_mixed_variants_by_shape(arms: &mut [(Case, Expr)]) {
    let enum_of = |pattern: &Pattern| {
        let path = match &pattern.kind {
            PatternKind::Constant(path) if path.last().contains(char::is_lowercase) => path,
            PatternKind::Parts { form, .. } => form.path()?,
            _ => return None,
        };
        path.segments.iter().nth_back(1).map(name_of)
    };
    let enums: Option<HashSet<_>> = arms
        .iter()
        .map(|(case, _)| enum_of(&case.pattern))
        .collect();
    // A rounding mode is no datatype in Z3.
    if enums.is_none_or(|enums| enums.len() < 2 || enums.contains("RoundingMode")) {
        return;
    }
    for (Case { pattern, .. }, _) in arms {
        pattern.kind = match mem::replace(&mut pattern.kind, PatternKind::Any) {
            PatternKind::Constant(path) => PatternKind::Parts {
                form: Form::Bare(path),
                parts: Vec::new(),
                has_rest: false,
            },
            other => other,
        };
    }
}
