//! The commands that state a problem, each around one term.

use std::collections::{BTreeMap, HashSet};

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Signed;

use super::names::{Names, note_original};
use crate::error::Result;
use crate::ffi::{Node, arithmetic, boolean};
use crate::smtlib::SIGNED_OBJECTIVE;
use crate::untyped::goal::Goal;

pub(super) struct Command {
    pub(super) term: Node,
    kind: Kind,
}

enum Kind {
    Assert(Option<String>),
    Soft {
        weight: String,
        /// The group's name and its symbol, unless it is the unnamed group.
        group: Option<(String, String)>,
    },
    Optimize {
        maximize: bool,
        is_signed: bool,
    },
}

impl Command {
    pub(super) fn is_assertion(&self) -> bool {
        matches!(self.kind, Kind::Assert(_))
    }

    /// What stands before the term and after it.
    pub(super) fn frame(&self, names: &mut Names) -> (String, String) {
        let mut before = String::new();
        let (opening, attributes) = match &self.kind {
            Kind::Assert(None) => ("(assert ", String::new()),
            Kind::Assert(Some(name)) => {
                let symbol = names.nearest(name);
                note_original(name, &symbol, &mut before);
                ("(assert (! ", format!(" :named {symbol})"))
            }
            Kind::Soft { weight, group } => {
                let mut attributes = format!(" :weight {weight}");
                if let Some((name, symbol)) = group {
                    note_original(name, symbol, &mut before);
                    attributes.extend([" :id ", symbol]);
                }
                ("(assert-soft ", attributes)
            }
            &Kind::Optimize {
                maximize,
                is_signed,
            } => {
                if is_signed {
                    before.extend(["(set-info ", SIGNED_OBJECTIVE, " true)\n"]);
                }
                let opening = if maximize { "(maximize " } else { "(minimize " };
                (opening, String::new())
            }
        };
        (before + opening, attributes + ")\n")
    }
}

pub(super) fn commands<'a>(
    assertions: impl Iterator<Item = (Option<&'a str>, &'a Node)>,
    goals: &[Goal],
) -> Result<Vec<Command>> {
    let mut commands = Vec::new();
    let mut add = |term: &Node, kind| {
        commands.push(Command {
            term: term.clone(),
            kind,
        });
    };
    for (name, formula) in assertions {
        add(formula, Kind::Assert(name.map(str::to_owned)));
    }
    let mut groups = BTreeMap::<_, Vec<_>>::new();
    for goal in goals {
        if let Goal::Soft {
            formula,
            weight,
            group,
        } = goal
        {
            groups.entry(group).or_default().push((formula, weight));
        }
    }
    let (mut names, mut written) = (Names::default(), HashSet::new());
    for goal in goals {
        match goal {
            &Goal::Optimize {
                ref term,
                maximize,
                is_signed,
            } => add(
                term,
                Kind::Optimize {
                    maximize,
                    is_signed,
                },
            ),
            Goal::Soft { group, .. } if !written.insert(group) => {}
            Goal::Soft { group, .. } => {
                let members = &groups[group];
                let group = (!group.is_empty()).then(|| (group.clone(), names.nearest(group)));
                let weights: Option<Vec<_>> = members.iter().map(|(_, w)| decimal(w)).collect();
                let Some(weights) = weights else {
                    let (maximize, is_signed) = (false, false);
                    add(
                        &penalty(members)?,
                        Kind::Optimize {
                            maximize,
                            is_signed,
                        },
                    );
                    continue;
                };
                for ((formula, _), weight) in members.iter().zip(weights) {
                    let group = group.clone();
                    add(formula, Kind::Soft { weight, group });
                }
            }
        }
    }
    Ok(commands)
}

/// Z3 takes only positive decimals as weights in all versions.
fn decimal(weight: &BigRational) -> Option<String> {
    if weight.is_integer() {
        return weight.is_positive().then(|| weight.to_string());
    }
    let places = usize::try_from(weight.denom().bits()).ok()?;
    let scaled = weight * num_traits::pow(BigInt::from(10), places);
    let digits = format!(
        "{:0>width$}",
        scaled.to_integer().to_string(),
        width = places + 1
    );
    let (whole, fraction) = digits.split_at(digits.len() - places);
    (scaled.is_integer() && weight.is_positive())
        .then(|| format!("{whole}.{}", fraction.trim_end_matches('0')))
}

/// The total weight of the formulas that fail.
fn penalty(members: &[(&Node, &BigRational)]) -> Result<Node> {
    let real = arithmetic::real_sort()?;
    let (zero, mut costs) = (arithmetic::small_numeral(0, &real)?, Vec::new());
    for (formula, weight) in members {
        costs.push(boolean::ite(
            formula,
            &zero,
            &arithmetic::big_numeral(weight, &real)?,
        )?);
    }
    arithmetic::add(&costs)
}
