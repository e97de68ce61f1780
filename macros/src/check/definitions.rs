//! The functions in `define!`, which can all call each other.

use super::Checker;
use super::scope::Meaning;
use crate::sort::Sort;
use crate::syntax::{self, Declaration, Type, TypeKind, name_of};
use crate::typed::{Definition, Definitions};

impl Checker<'_> {
    pub(super) fn definitions(&mut self, definitions: Vec<syntax::Definition>) -> Definitions {
        let ranks = definitions
            .iter()
            .map(|syntax::Definition { name, function }| {
                let kind = function.as_ref().map_or(TypeKind::Invalid, |function| {
                    let parameters = function
                        .parameters
                        .iter()
                        .map(|parameter| parameter.annotation.clone());
                    TypeKind::Rank(parameters.collect(), Box::new(function.result.clone()))
                });
                let annotation = Type {
                    kind,
                    extent: name.into(),
                };
                Declaration {
                    name: name.clone(),
                    annotation,
                }
            });
        let functions = self.declare(ranks.collect());
        let mut helpers = Vec::new();
        let bodies = definitions
            .into_iter()
            .filter_map(|syntax::Definition { name, function }| {
                // A mistake in the rank is reported, and would be again with the parameters.
                let Some(Meaning::Function(_, result)) = self.scope.get(&name).cloned() else {
                    return None;
                };
                let definition =
                    self.definition(function?, &result, &format!("`{name}` must give"));
                helpers.extend(
                    self.called
                        .drain(..)
                        .filter(|called| *called != name_of(&name)),
                );
                Some(definition)
            });
        let bodies = bodies.collect();
        Definitions {
            functions,
            bodies,
            helpers,
            is_constant: !self.uses_rust,
        }
    }

    fn definition(
        &mut self,
        function: syntax::Function,
        result: &Sort,
        context: &str,
    ) -> Definition {
        self.scoped(|checker| {
            let parameters = checker.declare_terms(function.parameters);
            let mut body = checker.expression(function.body);
            checker.require(&mut body, result, context);
            Definition { parameters, body }
        })
    }
}
