//! Fields, struct literals and tuples. The macro cannot see users' types, so rustc checks the most.

use quote::quote;

use super::{Checker, MAX_PARTS, invalid};
use crate::pattern::Member;
use crate::report::Extent;
use crate::sort::Sort;
use crate::syntax::{Argument, Expr, ExprKind, Path};
use crate::typed::{Node, Typed};

impl Checker<'_> {
    pub(super) fn field(&mut self, whole: Expr, member: Member, extent: Extent) -> Typed {
        // Borrowing all of `self` would clash with a scope of `self.solver`.
        if let ExprKind::Path(path) = &whole.kind
            && path.name() == "self"
        {
            let (whole, field) = (&path.tokens, &member.token);
            return self.rust(quote!(#whole.#field), extent);
        }
        let whole = self.settled(whole);
        if matches!(whole.node, Node::Invalid(_)) {
            return whole;
        }
        if whole.sort != Sort::Unknown {
            let message = format!(
                "a term of sort `{}` has no field `{}`",
                whole.sort, member.name
            );
            let is_method = !crate::spellings::rows(&format!(".{}", member.name)).is_empty();
            let help = is_method.then(|| format!("call the method: `.{}()`", member.name));
            self.report.advise(member.token.span(), message, help);
            return invalid(vec![whole.into()], extent);
        }
        Typed::unknown(Node::Field(Box::new(whole), member), extent)
    }

    pub(super) fn record(
        &mut self,
        path: Path,
        fields: Vec<(Member, Expr)>,
        base: Option<Box<Expr>>,
        extent: Extent,
    ) -> Typed {
        self.uses_rust = true;
        self.refuse_repeated(fields.iter().map(|(member, _)| member));
        let fields = fields
            .into_iter()
            .map(|(member, value)| (member, self.expression(value)))
            .collect();
        let base = base.map(|base| Box::new(self.expression(*base)));
        Typed::unknown(Node::Record(path, fields, base), extent)
    }

    pub(super) fn refuse_repeated<'a>(&mut self, members: impl Iterator<Item = &'a Member>) {
        let mut seen = std::collections::HashSet::new();
        for member in members.filter(|member| !seen.insert(&member.name)) {
            self.report.help(
                member.token.span(),
                format!("the field `{}` is given twice", member.name),
                "remove one of them",
            );
        }
    }

    pub(super) fn tuple(&mut self, items: Vec<Expr>, extent: Extent) -> Typed {
        if items.len() > MAX_PARTS {
            let message = format!(
                "a tuple has at most {MAX_PARTS} parts, found {}",
                items.len()
            );
            self.report
                .help(extent, message, "use a struct with `#[derive(Z3Tuple)]`");
            return self.invalid(items.into_iter().map(Argument::One).collect(), extent);
        }
        Typed::unknown(
            Node::Tuple(
                items
                    .into_iter()
                    .map(|item| self.expression(item))
                    .collect(),
            ),
            extent,
        )
    }
}
