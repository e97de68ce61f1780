//! The regular constraints of a candidate, gathered for each class of equal strings.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::candidate::Candidate;
use crate::automata::Language;
use crate::graph::{Id, Op};
use crate::groups::connected;
use crate::run::{Stop, deeper};

/// A true literal, which says that a string is in a language.
#[derive(Clone, Copy)]
pub(super) struct Constraint {
    pub(super) literal: Id,
    pub(super) string: Id,
    pub(super) language: Language,
    /// Whether it is a `str.in_re`. Other procedures enforce the other kinds as well.
    pub(super) is_membership: bool,
}

/// Strings that the candidate makes equal.
#[derive(Default)]
pub(super) struct Class {
    pub(super) strings: Vec<Id>,
    pub(super) equations: Vec<Id>,
    pub(super) constraints: Vec<Constraint>,
}

/// A language that a string is in, and the literals from which that follows.
#[derive(Clone)]
pub(super) struct Bound {
    pub(super) language: Language,
    pub(super) premises: Vec<Id>,
}

impl Class {
    /// What some of the class's constraints say together.
    pub(super) fn bound(
        &self,
        candidate: &mut Candidate,
        constraints: &[Constraint],
    ) -> Result<Bound, Stop> {
        let languages: Vec<_> = constraints
            .iter()
            .map(|constraint| constraint.language)
            .collect();
        let literals = constraints.iter().map(|constraint| constraint.literal);
        Ok(Bound {
            language: match languages[..] {
                [only] => only,
                _ => candidate
                    .graph
                    .automata
                    .minimized_intersection(&languages)?,
            },
            premises: literals.chain(self.equations.iter().copied()).collect(),
        })
    }
}

#[derive(Default)]
pub(super) struct Languages {
    /// Inner strings come first.
    pub(super) classes: Vec<Class>,
    class_of: FxHashMap<Id, usize>,
    forward: FxHashMap<Id, Bound>,
}

impl Languages {
    /// There are no classes unless the candidate has an operator that needs automata.
    pub(super) fn of(candidate: &mut Candidate) -> Result<Self, Stop> {
        let needs_automata =
            |&id: &Id| matches!(candidate.graph.op(id), Op::Member | Op::ReplaceAll);
        if !candidate.relevant.iter().any(needs_automata) {
            return Ok(Self::default());
        }
        let mut facts = Vec::new();
        for atom in candidate.atoms.clone() {
            let (truth, graph) = (candidate.holds(atom)?, &*candidate.graph);
            let is_about_length = graph
                .operands(atom)
                .first()
                .is_some_and(|&first| *graph.op(first) == Op::Length);
            let mut class = Class::default();
            if is_about_length {
                continue;
            }
            if let Some((string, mut language)) = candidate.graph.atom_as_membership(atom)? {
                if !truth {
                    language = candidate.graph.automata.complement(language);
                }
                let (literal, is_membership) = (
                    candidate.literal(atom)?,
                    *candidate.graph.op(atom) == Op::Member,
                );
                class.strings.push(string);
                class.constraints.push(Constraint {
                    literal,
                    string,
                    language,
                    is_membership,
                });
            } else if truth && *candidate.graph.op(atom) == Op::Equal {
                class
                    .strings
                    .extend_from_slice(&candidate.graph.operands(atom));
                class.equations.push(atom);
            } else {
                continue;
            }
            facts.push(class);
        }
        let mut classes = BTreeMap::new();
        for group in connected(facts.iter().map(|fact| fact.strings.clone())) {
            let mut class = Class::default();
            for index in group {
                class.strings.append(&mut facts[index].strings);
                class.equations.append(&mut facts[index].equations);
                class.constraints.append(&mut facts[index].constraints);
            }
            class.strings.sort_unstable();
            class.strings.dedup();
            classes.insert(class.strings[0], class);
        }
        let classes: Vec<_> = classes.into_values().collect();
        let members = classes
            .iter()
            .enumerate()
            .flat_map(|(index, class)| class.strings.iter().map(move |&string| (string, index)));
        Ok(Self {
            class_of: members.collect(),
            classes,
            forward: FxHashMap::default(),
        })
    }

    /// Propagates forwards: a concatenation is in the concatenation of its parts' languages.
    pub(super) fn forward(&mut self, candidate: &mut Candidate, string: Id) -> Result<Bound, Stop> {
        if let Some(text) = candidate.graph.as_text(string) {
            return Ok(Bound {
                language: candidate.graph.automata.text(&text),
                premises: Vec::new(),
            });
        }
        let class = self
            .class_of
            .get(&string)
            .map(|&index| &self.classes[index]);
        let strings = class.map_or(vec![string], |class| class.strings.clone());
        if let Some(known) = self.forward.get(&strings[0]) {
            return Ok(known.clone());
        }
        let anything = Bound {
            language: Language::ALL,
            premises: Vec::new(),
        };
        let mut bound = class.map_or(Ok(anything), |class| {
            class.bound(candidate, &class.constraints)
        })?;
        // A cycle of equations comes back to this entry.
        self.forward.insert(strings[0], bound.clone());
        for &member in &strings {
            if *candidate.graph.op(member) != Op::Concat {
                continue;
            }
            let mut languages = Vec::new();
            for &part in candidate.graph.operands(member).iter() {
                let part = deeper(|| self.forward(candidate, part))?;
                languages.push(part.language);
                bound.premises.extend(part.premises);
            }
            let joined = candidate.graph.automata.sequence(&languages);
            bound.language = candidate
                .graph
                .automata
                .minimized_intersection(&[bound.language, joined])?;
        }
        if bound.language == Language::ALL {
            bound.premises.clear();
        }
        bound.premises.sort_unstable();
        bound.premises.dedup();
        self.forward.insert(strings[0], bound.clone());
        Ok(bound)
    }
}
