//! `match` and `matches!`.

use proc_macro2::Span;

use super::Checker;
use super::patterns::{Lowering, Subject};
use super::scope::Meaning;
use crate::pattern::Case;
use crate::report::Extent;
use crate::sort::Sort;
use crate::syntax::Expr;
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
        written: Vec<(Case, Expr)>,
        extent: Extent,
    ) -> Typed {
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
                self.meet(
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
