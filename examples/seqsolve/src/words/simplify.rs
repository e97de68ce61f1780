//! The rules that need neither a case split nor Z3.

use super::count;
use super::cut::Cut;
use super::facts::Facts;
use super::linear::{Linear, Unknown};
use super::state::{Failure, State};
use super::word::{Letter, Pair, Repeats, Token, Var, Word, length, normalize};
use crate::run::Run;

/// The rules for powers need not end: each may leave an exponent for the next to work on.
const MAX_POWER_STEPS: usize = 2000;

/// What a rule makes of an equation.
enum Finding {
    Holds,
    Define(Var, Word),
    /// An expression in exponents is zero.
    Zero(Linear),
    /// The equation has been rewritten, and this is at least zero.
    Rewritten(Linear),
    /// The equation has been shortened, and this is the rest.
    Cut(Pair),
}

impl State {
    /// Applies the rules until none applies.
    pub(super) fn simplify(&mut self, run: &Run) -> Result<(), Failure> {
        let mut power_steps = 0;
        while let Some(index) = self.equations.iter().rposition(|pair| !pair.settled) {
            run.time_left()?;
            power_steps += usize::from(self.equations[index].has_power());
            if power_steps > MAX_POWER_STEPS {
                return Err(Failure::too_large());
            }
            match examine(&mut self.equations[index], &self.facts)? {
                None => self.equations[index].settled = true,
                Some(Finding::Holds) => drop(self.equations.remove(index)),
                Some(Finding::Define(var, word)) => self.define(var, word)?,
                Some(Finding::Zero(value)) => self.require_zero(&value)?,
                Some(Finding::Rewritten(fact)) => self.require(fact)?,
                Some(Finding::Cut(rest)) => self.equations.push(rest),
            }
        }
        self.equations.sort_by_key(Pair::size);
        self.equations.dedup_by(|a, b| a.sides == b.sides);
        for mut pair in std::mem::take(&mut self.disequations) {
            run.time_left()?;
            if !pair.settled && self.discharge(&mut pair)? {
                continue;
            }
            let asserted = |equation: &Pair| equation.both_ways().contains(&pair.both_ways()[0]);
            if self.equations.iter().any(asserted) {
                return Err(Failure::Conflict);
            }
            self.disequations.push(pair);
        }
        Ok(())
    }

    /// Trims a disequation, and says whether the state's facts now guarantee it.
    fn discharge(&mut self, pair: &mut Pair) -> Result<bool, Failure> {
        pair.settled = true;
        normalize_sides(pair)?;
        loop {
            let mut trimmed = false;
            for _ in 0..2 {
                trimmed |= pair.trim_front();
                if starts_with_two_letters(pair) {
                    return Ok(true);
                }
                pair.mirror();
            }
            if !trimmed {
                break;
            }
        }
        if pair.sides.iter().any(Vec::is_empty) {
            self.require(length(&pair.sides.concat()).plus(-1))?;
            return Ok(true);
        }
        Ok(self.facts.rule_out_zero(&pair.excess(None)))
    }
}

fn normalize_sides(pair: &mut Pair) -> Result<(), Failure> {
    pair.sides.iter_mut().for_each(normalize);
    let mut powers = pair.tokens().filter_map(Token::as_power);
    if powers.any(|power| power.exponent.is_too_large()) {
        return Err(Failure::too_large());
    }
    Ok(())
}

fn starts_with_two_letters(pair: &Pair) -> bool {
    let mut sides = pair.sides.iter();
    sides.all(|side| matches!(side.first(), Some(Token::Letter(_))))
}

fn examine(pair: &mut Pair, facts: &Facts) -> Result<Option<Finding>, Failure> {
    normalize_sides(pair)?;
    let finding = examine_front(pair, facts)?;
    if finding.is_some() {
        return Ok(finding);
    }
    pair.mirror();
    let finding = examine_front(pair, facts)?;
    pair.mirror();
    if finding.is_some() {
        return Ok(finding);
    }
    // Powers move when a word is mirrored, which can bring equal tokens to the front.
    if pair.trim_front() {
        return Ok(Some(Finding::Rewritten(Linear::default())));
    }
    examine_whole(pair, facts)
}

/// The result must not depend on the direction of the words, since they may be mirrored.
fn examine_front(pair: &mut Pair, facts: &Facts) -> Result<Option<Finding>, Failure> {
    pair.trim_front();
    for (one, other) in pair.both_ways() {
        match (one.first(), other.first()) {
            (None, None) => return Ok(Some(Finding::Holds)),
            (Some(Token::Letter(_)), None | Some(Token::Letter(_))) => {
                return Err(Failure::Conflict);
            }
            (Some(Token::Var(var)), None) => return Ok(Some(Finding::Define(*var, Vec::new()))),
            (Some(Token::Power(power)), _) if blocks(other, power.base[0]) => {
                return Ok(Some(Finding::Zero(power.exponent.clone())));
            }
            _ => {}
        }
    }
    Ok(cancel_repeats(pair, facts).map(|(rest, fact)| {
        *pair = rest;
        Finding::Rewritten(fact)
    }))
}

/// Whether `word` cannot begin with `letter`.
fn blocks(word: &[Token], letter: Letter) -> bool {
    let other_letter = |token: &Token| token.letter().is_some_and(|first| first != letter);
    word.first().is_none_or(other_letter)
}

/// Cancels the copies of one base that begin both sides, if it is known which side has more.
fn cancel_repeats(pair: &Pair, facts: &Facts) -> Option<(Pair, Linear)> {
    let mut sides = pair.sides.iter();
    let base = &sides.find_map(|side| side.first()?.as_power())?.base;
    let left = Repeats::of(base, &pair.sides[0])?;
    let right = Repeats::of(base, &pair.sides[1])?;
    let mut orders = [(&left, &right), (&right, &left)].into_iter();
    orders.find_map(|(more, fewer)| {
        let surplus = &more.times - &fewer.times;
        let known = blocks(more.rest, base[0]) || facts.imply(&surplus);
        (known && !surplus.is_too_large()).then(|| (more.cancel(fewer, base), surplus))
    })
}

fn examine_whole(pair: &mut Pair, facts: &Facts) -> Result<Option<Finding>, Failure> {
    for (one, other) in pair.both_ways() {
        if let [token @ Token::Var(var)] = one
            && !other.contains(token)
        {
            return Ok(Some(Finding::Define(*var, other.to_vec())));
        }
    }
    let excess = pair.excess(None);
    if facts.rule_out_zero(&excess) {
        return Err(Failure::Conflict);
    }
    if let Some(unknown) = excess.unknowns().next().filter(|_| excess.has_one_sign()) {
        return Ok(Some(match unknown {
            Unknown::Length(var) => Finding::Define(var, Vec::new()),
            exponent => Finding::Zero(exponent.into()),
        }));
    }
    if let Some(value) = count::letters(pair, facts)? {
        return Ok(Some(Finding::Zero(value)));
    }
    if let Some(cut) = Cut::evident(pair) {
        return Ok(Some(Finding::Cut(cut.apply(pair))));
    }
    pair.mirror();
    let rest = Cut::evident(pair).map(|cut| cut.apply(pair));
    pair.mirror();
    if let Some(mut rest) = rest {
        rest.mirror();
        return Ok(Some(Finding::Cut(rest)));
    }
    for ((one, other), sign) in pair.both_ways().into_iter().zip([1, -1]) {
        let has_all_vars = excess.terms().iter().all(|term| term.1 * sign > 0);
        let surplus = has_all_vars && !pair.has_power() && count::has_surplus_pattern(one, other);
        if surplus || count::lacks_pieces(one, other) {
            return Err(Failure::Conflict);
        }
    }
    Ok(None)
}
