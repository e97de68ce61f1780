//! Rewriting formulas so that Z3's solver is exact on their arrays.

use std::collections::{HashMap, HashSet};

use super::binders::{for_all, has_binder, is_open};
use super::domain::Domains;
use super::key_sorts::{KeySorts, Method};
use super::pointwise::{self, Operator, all, all_differ, item_at};
use super::{helper, is_helper};
use crate::error::{Error, Result};
use crate::ffi::{Decl, Node, SortNode, array, boolean, quantifier};
use crate::untyped::definition::recursive_definition;
use crate::untyped::walk;

/// The reason for not trusting a refutation. Callers put the subject of the sentence in front.
pub(crate) const ASSUMES_INFINITE_KEYS: &str = "may take the keys of a set or array for infinitely many: \
    one is compared or passed on inside a recursive function, or is a lambda under a quantifier";

/// An encoded term, and side conditions that must be asserted with it. They constrain only helper
/// symbols.
pub(crate) struct Encoded {
    term: Node,
    conditions: Vec<Node>,
}

impl Encoded {
    /// The formula and its conditions as one.
    pub(crate) fn joined(mut self) -> Result<Node> {
        self.conditions.push(self.term);
        all(&self.conditions)
    }

    /// The terms, and all their conditions.
    pub(crate) fn apart(encoded: Vec<Self>) -> (Vec<Node>, Vec<Node>) {
        let pairs = encoded.into_iter().map(|it| (it.term, it.conditions));
        let (terms, conditions): (_, Vec<_>) = pairs.unzip();
        (terms, conditions.concat())
    }
}

/// The terms and their conditions, for a solver that is used once.
pub(crate) fn encode_once(terms: &[&Node]) -> Result<(Vec<Node>, Vec<Node>)> {
    Encoder::default().encode_all(terms)
}

/// Formulas for a tactic, which can hold exactly if these can.
pub(crate) fn encode_goal(formulas: &[&Node]) -> Result<Vec<Node>> {
    let mut encoder = Encoder::default();
    let (formulas, conditions) = encoder.encode_all(formulas)?;
    if encoder.may_refute_wrongly {
        return Err(Error::Unsupported(format!(
            "a tactic {ASSUMES_INFINITE_KEYS}"
        )));
    }
    Ok([formulas, conditions].concat())
}

/// An equal term that Z3's simplifier gets right, or `None` if there is none without helpers.
///
/// The simplifier is wrong only where it takes stores that cover the key sort to leave a key out.
pub(crate) fn encode_for_simplifier(term: &Node) -> Result<Option<Node>> {
    let mut encoder = Encoder::default();
    let (mut terms, _) = encoder.encode_all(&[term])?;
    if !encoder.key_sorts.may_cover_overestimated_sort() {
        return Ok(Some(term.clone()));
    }
    let mut is_exact = !encoder.may_refute_wrongly;
    walk::visit(&terms[0], &mut HashSet::new(), |node| {
        is_exact &= !node.decl().map_or(Ok(false), |decl| is_helper(&decl))?;
        Ok(())
    })?;
    Ok(terms.pop().filter(|_| is_exact))
}

/// The encoding of all that one solver holds.
#[derive(Default)]
pub(crate) struct Encoder {
    key_sorts: KeySorts,
    /// For each operator, an uninterpreted function that replaces it, so that Z3 assumes no
    /// default.
    functions: HashMap<Decl, Decl>,
    /// The same for lambdas and for calls of recursive functions.
    constants: HashMap<Node, Node>,
    /// For each key sort, a constant to quantify over, and the key at which `default` reads.
    keys: HashMap<SortNode, [Node; 2]>,
    may_refute_wrongly: bool,
}

impl Encoder {
    /// Encodes terms that take the positions from `start` on, in place of any that had them.
    ///
    /// A term may rely on the conditions of those before it. `None` means that these terms call for
    /// another method, so that all terms, from position 0 on, must be encoded again.
    pub(crate) fn encode(&mut self, start: usize, terms: &[&Node]) -> Result<Option<Vec<Encoded>>> {
        self.key_sorts.truncate(start);
        let mut pass = Pass {
            encoder: self,
            position: start,
            has_binder: false,
            is_in_definition: false,
            with_default: HashSet::new(),
            definitions: Vec::new(),
            seen_definitions: HashSet::new(),
            conditions: Vec::new(),
            stated: HashSet::new(),
        };
        let (mut done, mut encoded, mut seen) = (HashMap::new(), Vec::new(), HashSet::new());
        for term in terms {
            walk::visit(term, &mut seen, |node| {
                pass.has_binder |= node.is_binder();
                Ok(())
            })?;
            let term = walk::rebuild_sharing(term, &mut done, |node, new| pass.node(node, new))?;
            let conditions = std::mem::take(&mut pass.conditions);
            encoded.push(Encoded { term, conditions });
            pass.position += 1;
        }
        pass.inspect_definitions()?;
        Ok((!self.key_sorts.revise()).then_some(encoded))
    }

    fn encode_all(&mut self, terms: &[&Node]) -> Result<(Vec<Node>, Vec<Node>)> {
        if !array::have_coverable_keys() {
            return Ok((terms.iter().copied().cloned().collect(), Vec::new()));
        }
        loop {
            if let Some(encoded) = self.encode(0, terms)? {
                return Ok(Encoded::apart(encoded));
            }
        }
    }

    /// Whether Z3 still sees a default that it may be wrong to assume, so that unsat proves nothing.
    pub(crate) fn may_refute_wrongly(&self) -> bool {
        self.may_refute_wrongly
    }

    fn keys(&mut self, whole: &Node) -> Result<[Node; 2]> {
        let sort = array::key_sort(&whole.sort()?)?;
        if !self.keys.contains_key(&sort) {
            let key = || helper(&[], &sort)?.apply([]);
            self.keys.insert(sort.clone(), [key()?, key()?]);
        }
        Ok(self.keys[&sort].clone())
    }
}

struct Pass<'a> {
    encoder: &'a mut Encoder,
    position: usize,
    has_binder: bool,
    /// Whether the term is the body of a recursive function. Z3 has that already, so it can be
    /// inspected but not rewritten.
    is_in_definition: bool,
    /// The encoded arrays that are made from a constant array, a set operator or a lambda.
    with_default: HashSet<Node>,
    definitions: Vec<Node>,
    seen_definitions: HashSet<Decl>,
    conditions: Vec<Node>,
    stated: HashSet<Node>,
}

impl Pass<'_> {
    fn inspect_definitions(&mut self) -> Result<()> {
        self.is_in_definition = true;
        while let Some(body) = self.definitions.pop() {
            self.has_binder |= has_binder(&body)?;
            walk::rebuild(&body, |node, new| self.node(node, new))?;
        }
        Ok(())
    }

    /// `node` over operands that are encoded already.
    fn node(&mut self, node: &Node, mut operands: Vec<Node>) -> Result<Node> {
        if operands.is_empty() {
            return Ok(node.clone());
        }
        let is_call = self.note_call(node);
        let mut has_default = operands.iter().any(|it| self.with_default.contains(it));
        if !has_default && !array::is_array(node)? && !array::is_array(&operands[0])? {
            return over(node, &operands);
        }
        let operator = Operator::of(node)?;
        let compares = match operator {
            Some(Operator::Equal | Operator::Distinct) => has_default,
            Some(Operator::Subset | Operator::Default) => true,
            _ => false,
        };
        if compares {
            return match operator {
                Some(operator) if self.needs_key_by_key_comparison(&operands[0])? => {
                    self.comparison(&operator, &operands)
                }
                _ => over(node, &operands),
            };
        }
        let sources = operator.as_ref().map(|it| it.sources(operands.len()));
        let sources = sources.unwrap_or_default();
        has_default = false;
        for (index, operand) in operands.iter_mut().enumerate() {
            if !self.with_default.contains(operand) {
            } else if sources.contains(&index) {
                has_default = true;
            } else if self.needs_key_by_key_comparison(operand)? {
                *operand = self.without_default(operand)?;
            }
        }
        let encoded = over(node, &operands)?;
        let Some(key_sort) = self.encoder.key_sorts.of_array(&encoded)? else {
            return Ok(encoded);
        };
        key_sort.may_set_all |= node.is_binder();
        let has_default = match operator {
            Some(Operator::Store) => {
                self.note_store(&encoded, &operands[1])?;
                has_default
            }
            Some(Operator::Ite) => has_default,
            Some(Operator::Select) => false,
            Some(_) => true,
            None => is_call || node.is_binder(),
        };
        if has_default {
            self.with_default.insert(encoded.clone());
        }
        Ok(encoded)
    }

    /// Says whether the node calls a recursive function.
    fn note_call(&mut self, node: &Node) -> bool {
        let Some((definition, decl)) = node
            .decl()
            .and_then(|decl| Some((recursive_definition(&decl)?, decl)))
        else {
            return false;
        };
        if self.seen_definitions.insert(decl) {
            self.definitions.push(definition.body.clone());
        }
        true
    }

    fn note_store(&mut self, whole: &Node, key: &Node) -> Result<()> {
        let varies = self.is_in_definition || self.is_open(key)?;
        let Some(key_sort) = self.encoder.key_sorts.of_array(whole)? else {
            return Ok(());
        };
        if varies {
            key_sort.may_set_all = true;
            return Ok(());
        }
        if key_sort.method == Method::SpareKey {
            // Z3 reads all defaults of a sort at one key, and this says that it is not `key`.
            let empty = array::constant(&key.sort()?, &boolean::falsehood()?)?;
            let only_key = array::store(&empty, key, &boolean::truth()?)?;
            self.require(boolean::not(&array::default(&only_key)?)?);
        }
        self.encoder.key_sorts.note_store(key, self.position)
    }

    fn is_open(&self, term: &Node) -> Result<bool> {
        Ok(self.has_binder && is_open(term)?)
    }

    fn require(&mut self, condition: Node) {
        if self.stated.insert(condition.clone()) {
            self.conditions.push(condition);
        }
    }

    /// Notes that the array's default matters, and says whether it must be rewritten.
    fn needs_key_by_key_comparison(&mut self, whole: &Node) -> Result<bool> {
        let Some(key_sort) = self.encoder.key_sorts.of_array(whole)? else {
            return Ok(false);
        };
        key_sort.compares_defaults = true;
        let is_needed = key_sort.method == Method::KeyByKey;
        if is_needed && self.is_in_definition && key_sort.is_overestimated {
            self.encoder.may_refute_wrongly = true;
        }
        Ok(is_needed && !self.is_in_definition)
    }

    fn comparison(&mut self, operator: &Operator, arrays: &[Node]) -> Result<Node> {
        match operator {
            Operator::Subset => self.at_every_key(&arrays[0], &arrays[1], boolean::implies),
            Operator::Distinct => all_differ(arrays, |a, b| self.at_every_key(a, b, boolean::eq)),
            Operator::Default => {
                let [_, key] = self.encoder.keys(&arrays[0])?;
                pointwise::item(&arrays[0], None, |leaf| array::select(leaf, &key))
            }
            _ => {
                let links = arrays.windows(2);
                let links = links.map(|pair| self.at_every_key(&pair[0], &pair[1], boolean::eq));
                all(&links.collect::<Result<Vec<_>>>()?)
            }
        }
    }

    fn at_every_key(
        &mut self,
        a: &Node,
        b: &Node,
        relation: fn(&Node, &Node) -> Result<Node>,
    ) -> Result<Node> {
        let [key, _] = self.encoder.keys(a)?;
        let body = relation(&item_at(a, &key)?, &item_at(b, &key)?)?;
        let Some(values) = Domains(None).values(&key.sort()?, array::MAX_COVERED_KEYS)? else {
            return for_all(&key, &body);
        };
        let mut instances = Vec::new();
        for value in values {
            // A key can hold arrays itself.
            let value = walk::rebuild(&value, |node, new| self.node(node, new))?;
            let value = if self.with_default.contains(&value)
                && self.needs_key_by_key_comparison(&value)?
            {
                self.without_default(&value)?
            } else {
                value
            };
            instances.push(body.substitute(std::slice::from_ref(&key), [&value])?);
        }
        all(&instances)
    }

    /// An equal array that is made from helpers and stores alone, as far as that can be done.
    fn without_default(&mut self, whole: &Node) -> Result<Node> {
        let mut new: HashMap<Node, Node> = HashMap::new();
        for mut step in pointwise::steps(whole)? {
            if !self.with_default.contains(&step.array) {
                continue;
            }
            if let Some(operator) = &step.operator {
                let sources = operator.sources(step.operands.len());
                for source in &mut step.operands[sources] {
                    *source = new.get(source).unwrap_or(source).clone();
                }
            }
            let made = over(&step.array, &step.operands)?;
            let replacement = match step.operator {
                Some(Operator::Store | Operator::Ite) => made,
                Some(_) => self.name_operator(made)?,
                None => self.name_array(made)?,
            };
            new.insert(step.array, replacement);
        }
        Ok(new[whole].clone())
    }

    fn is_overestimated(&mut self, whole: &Node) -> Result<bool> {
        let key_sort = self.encoder.key_sorts.of_array(whole)?;
        Ok(key_sort.is_some_and(|sort| sort.is_overestimated))
    }

    /// Replaces the operator at the root with a helper function, and defines that.
    fn name_operator(&mut self, made: Node) -> Result<Node> {
        let (is_open, mut operands) = (self.is_open(&made)?, made.children()?);
        // A quantified definition is hard for Z3. If it is left out, the worst outcome is a model
        // that fails its check.
        let Some(operator) = made
            .decl()
            .filter(|_| !is_open || self.is_overestimated(&made) != Ok(false))
        else {
            return Ok(made);
        };
        let domain: Vec<_> = operands.iter().map(Node::sort).collect::<Result<_>>()?;
        // Z3 has one declaration for a union of any number of sets.
        if operands.len() != operator.arity() as usize {
            return self.name_array(made);
        }
        if !self.encoder.functions.contains_key(&operator) {
            let function = helper(&domain, &made.sort()?)?;
            self.encoder.functions.insert(operator.clone(), function);
        }
        let function = self.encoder.functions[&operator].clone();
        let named = function.apply(&operands)?;
        if is_open {
            let parameter = |sort| helper(&[], sort)?.apply([]);
            operands = domain.iter().map(parameter).collect::<Result<_>>()?;
        }
        let (call, meaning) = (function.apply(&operands)?, operator.apply(&operands)?);
        let mut definition = self.at_every_key(&call, &meaning, boolean::eq)?;
        if is_open {
            definition = quantifier::quantify(true, &Vec::from_iter(&operands), &[], &definition)?;
        }
        self.require(definition);
        Ok(named)
    }

    /// Replaces the array with a helper constant, and defines that.
    fn name_array(&mut self, made: Node) -> Result<Node> {
        if self.is_open(&made)? {
            self.encoder.may_refute_wrongly |= self.is_overestimated(&made)?;
            return Ok(made);
        }
        if !self.encoder.constants.contains_key(&made) {
            let constant = helper(&[], &made.sort()?)?.apply([])?;
            self.encoder.constants.insert(made.clone(), constant);
        }
        let named = self.encoder.constants[&made].clone();
        let definition = self.at_every_key(&named, &made, boolean::eq)?;
        self.require(definition);
        Ok(named)
    }
}

/// The same operator or binder over `operands`.
pub(crate) fn over(node: &Node, operands: &[Node]) -> Result<Node> {
    if node.children()? == operands {
        return Ok(node.clone());
    }
    node.with_children(operands)
}
