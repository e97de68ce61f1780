//! Standard forms for sets, constant arrays and lambdas.
//!
//! The standard has only `select`, `store` and `=`. So a variable stands in for each other operation,
//! with a rule that says what holds at every key. Solvers seldom find models for quantifiers, so a
//! rule is instantiated: at all keys where those are few, and otherwise at the keys in the formulas,
//! at a witness for each comparison, and at one key for all the rest. That is the decision procedure
//! for the array property fragment (Bradley, Manna and Sipma, 2006).

use std::collections::HashSet;
use std::slice::from_ref;

use super::{Fact, Standardizer};
use crate::error::Result;
use crate::ffi::structure::SortShape;
use crate::ffi::{Node, SortNode, array, boolean};
use crate::untyped::workarounds::arrays::domain::Domains;
use crate::untyped::workarounds::arrays::pointwise::{self, Operator, all, all_differ};
use crate::untyped::workarounds::arrays::{for_all, helper, holds_array, instance};

/// A sort with up to so many values has its rules instantiated at each of them.
const FEW_KEYS: usize = 32;

/// That `holds` is true exactly if `body` is for every value of `key`.
pub(super) struct Rule {
    /// The operation or comparison that the rule is for.
    pub(super) term: Node,
    holds: Node,
    /// In a comparison it is also the witness: a key at which `body` fails, if there is any.
    key: Node,
    body: Node,
}

impl Rule {
    /// A solver knows the rule for `=`, but would pick a witness at which no other rule is applied.
    fn is_built_in(&self) -> bool {
        self.holds == self.term
    }

    fn has_witness(&self) -> bool {
        self.holds.as_bool().is_none()
    }
}

impl Standardizer {
    /// The standard form of a term without bound variables, whose operands are standard.
    pub(super) fn closed_array_form(&mut self, term: Node, operands: &[Node]) -> Result<Node> {
        let sort = term.sort()?.shape()?;
        if sort == SortShape::Uninterpreted {
            // Such a sort may have no more elements than the formulas name.
            self.facts.push(Fact::Key(term.clone()));
        }
        let takes_arrays = operands.first().map_or(Ok(false), array::is_array)?;
        if !takes_arrays && !matches!(sort, SortShape::Array(..)) {
            return Ok(term);
        }
        if let Some(stand_in) = self.stand_ins.get(&term) {
            return Ok(stand_in.clone());
        }
        match (Operator::of(&term)?, operands) {
            (Some(Operator::Select | Operator::Store), [_, key, ..]) => {
                self.facts.push(Fact::Key(key.clone()));
                Ok(term)
            }
            (Some(Operator::Equal), [a, b]) => {
                Ok(self.add_rule(&term, &term, &term, at_a_key(a, b, boolean::eq)?))
            }
            (Some(Operator::Distinct), _) => all_differ(operands, |a, b| {
                self.closed_array_form(boolean::eq(a, b)?, &[a.clone(), b.clone()])
            }),
            (Some(Operator::Subset), [a, b]) => {
                let holds = variable(&boolean::sort()?)?;
                Ok(self.add_rule(&term, &holds, &holds, at_a_key(a, b, boolean::implies)?))
            }
            (operator, _) if computes(operator.as_ref(), &term)? => {
                let stand_in = variable(&term.sort()?)?;
                let definition = at_a_key(&stand_in, &term, boolean::eq)?;
                Ok(self.add_rule(&term, &stand_in, &boolean::truth()?, definition))
            }
            _ => Ok(term),
        }
    }

    fn add_rule(
        &mut self,
        term: &Node,
        stand_in: &Node,
        holds: &Node,
        (key, body): (Node, Node),
    ) -> Node {
        self.stand_ins.insert(term.clone(), stand_in.clone());
        self.facts.push(Fact::Rule(Rule {
            term: term.clone(),
            holds: holds.clone(),
            key,
            body,
        }));
        stand_in.clone()
    }

    fn rules(&self) -> impl Iterator<Item = &Rule> {
        self.facts.iter().filter_map(|fact| match fact {
            Fact::Rule(rule) => Some(rule),
            _ => None,
        })
    }

    pub(crate) fn needs_instances(&self) -> bool {
        self.stand_ins
            .iter()
            .any(|(term, stand_in)| term != stand_in)
    }

    /// What the stand-ins mean, as far as the formulas so far can tell, and whether that is all.
    ///
    /// With `quantify`, a rule with many keys is also stated in full.
    pub(crate) fn instances(&self, quantify: bool) -> Result<(Vec<Node>, bool)> {
        let (mut formulas, mut is_exact) = (Vec::new(), true);
        for sort in self.key_sorts()? {
            let (keys, are_all) = self.keys_of(&sort, &mut formulas)?;
            is_exact &= are_all || quantify;
            for rule in self.rules_for(&sort) {
                if rule.has_witness() {
                    formulas.push(boolean::implies(&rule.body, &rule.holds)?);
                }
                if rule.is_built_in() {
                    continue;
                }
                let instance = |key| rule.body.substitute(from_ref(&rule.key), [key]);
                let mut instances: Vec<_> = keys.iter().map(instance).collect::<Result<_>>()?;
                if quantify && !are_all {
                    instances.push(for_all(&rule.key, &rule.body)?);
                }
                formulas.push(boolean::implies(&rule.holds, &all(&instances)?)?);
            }
        }
        Ok((formulas, is_exact))
    }

    /// The keys at which a model of the instances can be trusted. None means that it can everywhere.
    pub(crate) fn keys(&self) -> Result<Vec<Node>> {
        let mut keys = Vec::new();
        for sort in self.key_sorts()? {
            keys.extend(self.mentioned_keys(&sort));
        }
        Ok(keys)
    }

    /// Those that a stand-in has.
    fn key_sorts(&self) -> Result<Vec<SortNode>> {
        let mut sorts = Vec::new();
        if self.needs_instances() {
            for rule in self.rules().filter(|rule| !rule.is_built_in()) {
                let sort = rule.key.sort()?;
                if !sorts.contains(&sort) {
                    sorts.push(sort);
                }
            }
        }
        Ok(sorts)
    }

    fn rules_for(&self, sort: &SortNode) -> impl Iterator<Item = &Rule> {
        self.rules().filter(|it| it.key.sort().as_ref() == Ok(sort))
    }

    /// The keys in the formulas, and the witnesses. The last is the key of a definition, which
    /// nothing else restricts, so that it can stand for all other keys.
    fn mentioned_keys(&self, sort: &SortNode) -> Vec<Node> {
        let keys = self.facts.iter().filter_map(|fact| match fact {
            Fact::Key(key) => Some(key),
            Fact::Rule(rule) if rule.has_witness() => Some(&rule.key),
            _ => None,
        });
        let mut seen = HashSet::new();
        let keys = keys.filter(|key| key.sort().as_ref() == Ok(sort) && seen.insert(*key));
        keys.chain(self.spare_key(sort)).cloned().collect()
    }

    fn spare_key(&self, sort: &SortNode) -> Option<&Node> {
        let definition = self.rules_for(sort).find(|rule| !rule.has_witness());
        definition.map(|rule| &rule.key)
    }

    /// The keys to instantiate at, and whether they are all that the sort has.
    fn keys_of(&self, sort: &SortNode, formulas: &mut Vec<Node>) -> Result<(Vec<Node>, bool)> {
        let (domains, keys) = (Domains(None), self.mentioned_keys(sort));
        if !holds_array(sort)?
            && let Some(values) = domains.values(sort, FEW_KEYS.max(keys.len()))?
        {
            return Ok((values, true));
        }
        if let Some(spare) = self.spare_key(sort)
            && domains.count(sort)? >= keys.len()
        {
            for key in keys.iter().filter(|key| *key != spare) {
                formulas.push(boolean::not(&boolean::eq(key, spare)?)?);
            }
        }
        Ok((keys, false))
    }
}

/// The standard form of a term with bound variables, for which no variable can stand in.
///
/// An array that Z3 computes is noted in `computed`, and disappears where it is read or compared.
pub(super) fn open_form(
    term: Node,
    operands: &[Node],
    computed: &mut HashSet<Node>,
) -> Result<Node> {
    let everywhere = |a: &Node, b: &Node, relation| {
        let (key, body) = at_a_key(a, b, relation)?;
        for_all(&key, &body)
    };
    let takes_computed = operands.iter().any(|operand| computed.contains(operand));
    match (Operator::of(&term)?, operands) {
        (Some(Operator::Subset), [a, b]) => everywhere(a, b, boolean::implies),
        (Some(Operator::Select), [whole, key]) if takes_computed => item(whole, key),
        (Some(Operator::Equal), [a, b]) if takes_computed => everywhere(a, b, boolean::eq),
        (Some(Operator::Distinct), _) if takes_computed => {
            all_differ(operands, |a, b| everywhere(a, b, boolean::eq))
        }
        (operator, _) => {
            let is_passed_on = matches!(operator, Some(Operator::Store | Operator::Ite));
            if computes(operator.as_ref(), &term)? || is_passed_on && takes_computed {
                computed.insert(term.clone());
            }
            Ok(term)
        }
    }
}

/// Whether `term`, which has this operator, is an array that the standard cannot make.
fn computes(operator: Option<&Operator>, term: &Node) -> Result<bool> {
    use Operator::{AsArray, Complement, Constant, Intersection, Map, Minus, Union};
    Ok(match operator {
        Some(Constant | Union | Intersection | Minus | Complement | Map(_) | AsArray(_)) => true,
        _ => array::bound_count(term) == 1 && array::is_array(term)?,
    })
}

fn variable(sort: &SortNode) -> Result<Node> {
    helper(&[], sort)?.apply([])
}

/// A new key, and the relation between the items of two arrays there.
fn at_a_key(
    a: &Node,
    b: &Node,
    relation: fn(&Node, &Node) -> Result<Node>,
) -> Result<(Node, Node)> {
    let key = variable(&array::key_sort(&a.sort()?)?)?;
    let body = relation(&item(a, &key)?, &item(b, &key)?)?;
    Ok((key, body))
}

fn item(whole: &Node, key: &Node) -> Result<Node> {
    pointwise::item(whole, Some(key), |leaf| match leaf.binding()? {
        Some(lambda) => instance(&lambda.body, from_ref(key)),
        None => array::select(leaf, key),
    })
}
