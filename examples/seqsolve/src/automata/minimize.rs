//! Minimal deterministic automata. Products of derivatives have many equivalent states, and each
//! would be a case of its own when a concatenation is split.

use rustc_hash::FxHashMap;

use super::transitions::merged;
use super::{Automata, Language, Letters, Shape, UNBOUNDED};
use crate::run::Stop;

/// A language that takes more work than this keeps its lazy, nondeterministic automaton.
const MAX_STEPS: u64 = 1 << 15;

/// Whether a state accepts, and its transitions in the order of their letters.
type Row = (bool, Vec<(Letters, usize)>);
/// States are numbered breadth first from the start, so equal languages have equal minimal tables.
pub(super) type Table = Vec<Row>;

impl Automata {
    /// The same language, with a minimal automaton if that is cheap to build.
    pub(crate) fn minimized(&mut self, language: Language) -> Result<Language, Stop> {
        if let Some(&known) = self.minimal.get(&language) {
            return Ok(known);
        }
        let minimal = self
            .attempt(MAX_STEPS, |this| this.minimize(language))?
            .unwrap_or(language);
        self.minimal
            .extend([(language, minimal), (minimal, minimal)]);
        Ok(minimal)
    }

    /// The intersection, minimized after each factor so that no large product arises.
    pub(crate) fn minimized_intersection(
        &mut self,
        languages: &[Language],
    ) -> Result<Language, Stop> {
        let mut product = Language::ALL;
        for (index, &language) in languages.iter().enumerate() {
            let factor = self.minimized(language)?;
            let joined = self.intersection(&[product, factor]);
            product = self.minimized(joined)?;
            if let Shape::Intersection(_) = self.shape(product) {
                return Ok(self.intersection(&[&[product], &languages[index + 1..]].concat()));
            }
        }
        Ok(product)
    }

    /// Moore's algorithm: splits classes of states until their members' transitions agree.
    fn minimize(&mut self, language: Language) -> Result<Language, Stop> {
        let table = self.determinize(language)?;
        let (mut class_of, mut count) = (vec![0; table.len()], 0);
        loop {
            let (mut numbers, mut quotient, mut refined) =
                (FxHashMap::default(), Table::new(), Vec::new());
            for (accepts, edges) in &table {
                self.step()?;
                let mut edges = merged(
                    edges
                        .iter()
                        .map(|(letters, next)| (letters.clone(), class_of[*next]))
                        .collect(),
                );
                edges.sort_by_key(|edge| edge.0.ranges()[0]);
                refined.push(*numbers.entry((*accepts, edges)).or_insert_with_key(|row| {
                    quotient.push(row.clone());
                    quotient.len() - 1
                }));
            }
            if quotient.len() == count {
                return Ok(self.add_table(quotient));
            }
            (class_of, count) = (refined, quotient.len());
        }
    }

    fn determinize(&mut self, language: Language) -> Result<Table, Stop> {
        let (mut states, mut numbers) = (vec![language], FxHashMap::from_iter([(language, 0)]));
        let mut table = Table::new();
        while let Some(&state) = states.get(table.len()) {
            let mut edges = self.deterministic(state)?;
            edges.sort_by_key(|edge| edge.0.ranges()[0]);
            let numbered = edges.into_iter().map(|(letters, next)| {
                let number = numbers.entry(next).or_insert_with(|| {
                    states.push(next);
                    states.len() - 1
                });
                (letters, *number)
            });
            table.push((self.has_empty_string(state), numbered.collect()));
        }
        Ok(table)
    }

    /// Makes states of a minimal table's rows, and returns the first.
    fn add_table(&mut self, table: Table) -> Language {
        if let Some(&known) = self.tables.get(&table) {
            return known;
        }
        let number = self.tables.len();
        let state = |(index, (accepts, edges)): (usize, &Row)| match (&edges[..], accepts) {
            ([(_, next)], true) if *next == index => Language::ALL,
            ([(_, next)], false) if *next == index => Language::NONE,
            _ => self.intern(Shape::Row(number, index), (!accepts).into(), UNBOUNDED),
        };
        let states: Vec<_> = table.iter().enumerate().map(state).collect();
        for (&state, (_, edges)) in states.iter().zip(&table) {
            let edges = edges
                .iter()
                .map(|(letters, next)| (letters.clone(), states[*next]));
            let edges: Vec<_> = edges.filter(|edge| edge.1 != Language::NONE).collect();
            self.size += 2 * edges.len();
            self.states[state.0].transitions = Some(edges.into());
        }
        self.tables.insert(table, states[0]);
        states[0]
    }
}
