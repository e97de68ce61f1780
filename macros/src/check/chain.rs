//! Runs of infix operators that have one precedence.

use super::{Checker, invalid};
use crate::operators::{self, Operands};
use crate::report::Reported;
use crate::sort::Sort;
use crate::syntax::{Expr, Symbol};
use crate::typed::{Node, Typed};

impl Checker<'_> {
    pub(super) fn chain(&mut self, first: Expr, rest: Vec<(Symbol, Expr)>) -> Typed {
        if matches!(rest[0].0.text, "==" | "!=" | "<" | "<=" | ">" | ">=") {
            return self.comparison(first, rest);
        }
        let mut left = self.expression(first);
        let mut steps = Vec::new();
        let mut rest = rest.into_iter().peekable();
        while let Some((symbol, right)) = rest.next() {
            let rows = crate::spellings::rows(symbol.text);
            let takes_many = rows
                .iter()
                .any(|row| matches!(row.operands, Operands::Many(..)));
            let mut extent = left.extent.to(right.extent);
            let (mut symbols, mut operands) = (
                vec![symbol],
                vec![left.into(), self.expression(right).into()],
            );
            while let Some((next, right)) =
                rest.next_if(|(next, _)| takes_many && next.text == symbol.text)
            {
                extent = extent.to(right.extent);
                symbols.push(next);
                operands.push(self.expression(right).into());
            }
            left = self.apply(symbols, Vec::new(), operands, extent);
            if rest.peek().is_some() {
                let previous = Typed {
                    node: Node::Previous,
                    sort: left.sort.clone(),
                    extent,
                };
                steps.push(std::mem::replace(&mut left, previous));
            }
        }
        if steps.is_empty() {
            return left;
        }
        let (sort, extent) = (left.sort.clone(), left.extent);
        steps.push(left);
        Typed {
            node: Node::Steps(steps),
            sort,
            extent,
        }
    }

    pub(super) fn comparison(&mut self, first: Expr, rest: Vec<(Symbol, Expr)>) -> Typed {
        let mut extent = first.extent;
        let (mut operands, mut links) = (vec![self.expression(first)], Vec::new());
        for (symbol, right) in rest {
            extent = extent.to(right.extent);
            operands.push(self.expression(right));
            links.push((symbol, crate::spellings::rows(symbol.text)[0]));
        }
        let node = match self.compared_sort(&operands, &links) {
            Ok(sort) => {
                for operand in &mut operands {
                    self.spread_sort(operand, &sort);
                }
                Node::Compare(operands, links)
            }
            Err(Reported) => invalid(operands.into_iter().map(Into::into).collect(), extent).node,
        };
        Typed {
            node,
            sort: Sort::Bool,
            extent,
        }
    }

    fn compared_sort(
        &mut self,
        operands: &[Typed],
        links: &[(Symbol, &operators::Operator)],
    ) -> Result<Sort, Reported> {
        if let Some((symbol, _)) = links
            .iter()
            .filter(|(symbol, _)| symbol.text == "!=")
            .nth(1)
        {
            let help = "write `distinct(a, b, c)` if all must differ, or `a != b && b != c`";
            return Err(self.report.help(
                symbol.extent,
                "a chain of `!=` would let its ends be equal",
                help,
            ));
        }
        let mut sort = operands[0].sort.clone();
        for ((symbol, _), right) in links.iter().zip(&operands[1..]) {
            let complaint = format!("`{}` needs two operands of one sort", symbol.text);
            sort = self
                .unify(&sort, &right.sort, symbol.extent, &complaint)
                .ok_or(Reported)?;
        }
        for (symbol, operator) in links {
            self.admit(operator.family, &sort, symbol.text, symbol.extent)?;
        }
        Ok(sort.settled())
    }
}
