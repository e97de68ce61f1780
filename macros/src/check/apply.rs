//! Checking a use of an operator against its row in the table.

use super::annotation::annotation_of;
use super::unify::conversion;
use super::{Checker, invalid};
use crate::operators::{Facts, Family, Operands, Operator, Shape, SortRule};
use crate::report::{Extent, Reported, counted};
use crate::sort::Sort;
use crate::syntax::{Constant, Expr, Symbol, Type};
use crate::typed::{Application, Node, Operand, Typed};

/// An operator's spelling in a message.
pub(super) fn quoted(spelling: &str) -> String {
    match spelling {
        "a[i]" => "indexing".to_owned(),
        "[..]" => "a list".to_owned(),
        "-a" | "!a" => format!("`{}`", &spelling[..1]),
        _ => format!("`{}`", spelling.trim_start_matches('.')),
    }
}

impl Checker<'_> {
    pub(super) fn apply_to<const N: usize>(
        &mut self,
        symbol: Symbol,
        operands: [Expr; N],
        extent: Extent,
    ) -> Typed {
        let operands = operands.map(|operand| self.expression(operand).into());
        self.apply(vec![symbol], Vec::new(), operands.into(), extent)
    }

    /// `symbols` holds the operator's tokens: one, or one between each two operands.
    pub(super) fn apply(
        &mut self,
        symbols: Vec<Symbol>,
        indices: Vec<Type>,
        operands: Vec<Operand>,
        extent: Extent,
    ) -> Typed {
        let chosen = self
            .choose(symbols[0], &operands)
            .and_then(|operator| Ok((operator, self.indices(operator, symbols[0], indices)?)));
        let Ok((operator, indices)) = chosen else {
            return invalid(operands, extent);
        };
        let mut application = Application {
            operator,
            symbols,
            indices,
            operands,
        };
        let Ok(sort) = self.result_sort(&mut application, extent) else {
            return invalid(application.operands, extent);
        };
        let typed = Typed {
            node: Node::Apply(application),
            sort: sort.clone(),
            extent,
        };
        // rustc cannot work out such a sort, so it is told.
        if matches!(operator.result, Shape::Inferred { .. }) && sort.is_known() {
            return self.ascribe(typed, annotation_of(&sort, extent.start), sort);
        }
        typed
    }

    /// The row that takes this many operands.
    fn choose(
        &mut self,
        symbol: Symbol,
        operands: &[Operand],
    ) -> Result<&'static Operator, Reported> {
        let (rows, name) = (crate::spellings::rows(symbol.text), quoted(symbol.text));
        let repeated = operands.iter().find(|operand| !operand.loops.is_empty());
        let single = operands
            .iter()
            .filter(|operand| operand.loops.is_empty())
            .count();
        let fitting = rows.iter().find(|row| match row.operands {
            Operands::Fixed(shapes) => repeated.is_none() && shapes.len() == single,
            // `max(..ends)` is too natural to refuse, and panics if there are none.
            Operands::Many(_, least) => single >= least || (least == 1 && repeated.is_some()),
            Operands::Folded(..) => repeated.is_none() && single >= 2,
        });
        if let Some(row) = fitting {
            return Ok(row);
        }
        if rows.is_empty() {
            return Err(self
                .report
                .error(symbol.extent, format!("{name} is not defined for any sort")));
        }
        // A broken operand may have been meant as several.
        if operands
            .iter()
            .any(|operand| matches!(operand.value.node, Node::Invalid(_)))
        {
            return Err(Reported);
        }
        let receiver = usize::from(symbol.text.starts_with('.'));
        let noun = ["operand", "argument"][receiver];
        let takes = rows.iter().map(|row| match row.operands {
            Operands::Fixed(shapes) => counted(shapes.len() - receiver, noun),
            Operands::Many(_, least) => format!("at least {}", counted(least - receiver, noun)),
            Operands::Folded(..) => format!("at least {}", counted(2 - receiver, noun)),
        });
        let takes = takes.collect::<Vec<_>>().join(" or ");
        Err(match (repeated, &rows[0].operands) {
            (Some(operand), Operands::Many(..)) => {
                let help = format!(
                    "`..` and `for` can be empty; write one out, as in `{}(first, ..rest)`",
                    symbol.text
                );
                self.report.help(
                    operand.value.extent,
                    format!("{name} needs {takes} written out"),
                    help,
                )
            }
            (Some(operand), _) => {
                let message = format!("{name} takes {takes} written out, not `..` or `for`");
                self.report.error(operand.value.extent, message)
            }
            (None, _) => {
                let message = format!("{name} takes {takes}, found {}", single - receiver);
                self.report.error(symbol.extent, message)
            }
        })
    }

    fn indices(
        &mut self,
        operator: &Operator,
        symbol: Symbol,
        written: Vec<Type>,
    ) -> Result<Vec<Constant>, Reported> {
        if written.len() == operator.indices.len() {
            return written
                .into_iter()
                .map(|index| self.constant(index))
                .collect();
        }
        let name = symbol.text.trim_start_matches('.');
        let wanted = counted(operator.indices.len(), "constant");
        let message = format!(
            "`{name}` takes {wanted} in `::<..>`, found {}",
            written.len()
        );
        let help = match operator.indices {
            [] => format!("write `{name}(..)`"),
            names => format!("write `{name}::<{}>(..)`", names.join(", ")),
        };
        Err(self.report.help(symbol.extent, message, help))
    }

    fn result_sort(
        &mut self,
        application: &mut Application,
        extent: Extent,
    ) -> Result<Sort, Reported> {
        let (operator, symbol) = (application.operator, application.symbols[0]);
        let shared = self.shared_sort(application);
        let context = match symbol.text {
            "if" => "the condition must be".to_owned(),
            text => format!("{} needs", quoted(text)),
        };
        let mut are_admitted = true;
        for (position, Operand { value, .. }) in application.operands.iter_mut().enumerate() {
            match operator.shape(position) {
                Shape::Is(wanted) => self.require(value, wanted, &context),
                Shape::Own(family) => {
                    self.settle(value);
                    are_admitted &= self
                        .admit(family, &value.sort, symbol.text, value.extent)
                        .is_ok();
                }
                _ => {}
            }
        }
        let shared = match (shared, operator.result) {
            (Ok(shared), _) if are_admitted => shared,
            (_, Shape::Is(sort)) => return Ok(sort.clone()),
            _ => return Err(Reported),
        };
        let indices: Vec<_> = application
            .indices
            .iter()
            .map(|index| index.value)
            .collect();
        let sorts: Vec<_> = application
            .operands
            .iter()
            .map(|operand| operand.value.sort.clone())
            .collect();
        let facts = Facts {
            indices: &indices,
            shared: &shared,
            operands: &sorts,
        };
        for (position, Operand { value, .. }) in application.operands.iter_mut().enumerate() {
            if let Shape::Derived { rule, .. } = operator.shape(position) {
                let wanted = self.derive(*rule, &facts, extent)?;
                self.require(value, &wanted, &context);
            }
        }
        match operator.result {
            Shape::Is(sort) => Ok(sort.clone()),
            Shape::Derived { rule, .. } | Shape::Inferred { rule, .. } => {
                self.derive(rule, &facts, extent)
            }
            Shape::Shared | Shape::Own(_) => Ok(shared),
        }
    }

    fn derive(
        &mut self,
        rule: SortRule,
        facts: &Facts<'_>,
        extent: Extent,
    ) -> Result<Sort, Reported> {
        rule(facts).map_err(|message| self.report.error(extent, message))
    }

    /// Joins the shared operands. Their group ends here unless the result carries it on.
    fn shared_sort(&mut self, application: &mut Application) -> Result<Sort, Reported> {
        let Application {
            operator,
            symbols,
            operands,
            ..
        } = application;
        let text = symbols[0].text;
        let is_infix = !text.starts_with(|c: char| c.is_alphabetic() || ".[".contains(c));
        let complaint = match text {
            "if" => "the branches must have one sort".to_owned(),
            _ if is_infix => format!("`{text}` needs two operands of one sort"),
            _ => format!("{} needs operands of one sort", quoted(text)),
        };
        let mut members: Vec<_> = (operands.iter_mut().enumerate())
            .filter(|(position, _)| matches!(operator.shape(*position), Shape::Shared))
            .map(|(_, operand)| &mut operand.value)
            .collect();
        let mut sort = members
            .first()
            .map_or(Sort::PlainInteger, |first| first.sort.clone());
        for (index, member) in members.iter().skip(1).enumerate() {
            let at = symbols
                .get(index)
                .filter(|_| is_infix)
                .map_or(member.extent, |symbol| symbol.extent);
            sort = self
                .unify(&sort, &member.sort, at, &complaint)
                .ok_or(Reported)?;
        }
        if members.is_empty() && matches!(operator.operands, Operands::Fixed(_)) {
            return Ok(Sort::Unknown);
        }
        if !matches!(operator.result, Shape::Shared | Shape::Inferred { .. }) {
            sort = sort.settled();
            for member in &mut members {
                self.spread_sort(member, &sort);
            }
        }
        self.admit(operator.family, &sort, text, symbols[0].extent)?;
        Ok(sort)
    }

    /// Checks that an operator is defined for a sort.
    pub(super) fn admit(
        &mut self,
        family: &Family,
        sort: &Sort,
        spelling: &str,
        at: Extent,
    ) -> Result<(), Reported> {
        if *sort == Sort::Unknown || sort.is_plain() || (family.has)(sort) {
            return Ok(());
        }
        let message = format!(
            "{} needs {}, found `{sort}`",
            quoted(spelling),
            family.members
        );
        let help = match (spelling, sort) {
            ("^", Sort::Int | Sort::Real) => Some("for a power, write `x.pow(2)`".to_owned()),
            (_, Sort::Int) if (family.has)(&Sort::bits(false, 32)) => Some(
                "an `Int` has no bits; declare it as `u32`, or cast it with `as u32`".to_owned(),
            ),
            _ if (family.has)(&Sort::Int) => conversion(&Sort::Int, sort),
            _ => None,
        };
        Err(self.report.advise(at, message, help))
    }
}
