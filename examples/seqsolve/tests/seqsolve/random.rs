//! Seeded random problems against brute force, planted solutions and Z3's string solver.

use std::fmt::Write;
use std::time::Duration;

use rand::RngExt;
use rand::rngs::StdRng;
use rand::seq::IndexedRandom;
use seqsolve::script::{Options, Session};
use z3_dsl::Status;

use crate::problem::{Formula, VARS, Values, brute_force, lengths_times, random_word, substitute};
use crate::support::{declarations, for_seeds};

/// A session, and a tally that shows that a test has met both answers and few without one.
struct Subject {
    session: Session,
    transcript: String,
    sat: u32,
    unsat: u32,
    unknown: u32,
}

impl Subject {
    fn new() -> Self {
        let mut options = Options::default();
        options.timeout = Some(Duration::from_secs(1));
        Self {
            session: Session::new(options),
            transcript: String::new(),
            sat: 0,
            unsat: 0,
            unknown: 0,
        }
    }

    fn say(&mut self, commands: &str) -> String {
        writeln!(self.transcript, "{commands}").unwrap();
        let mut output = Vec::new();
        self.session.run(commands.as_bytes(), &mut output).unwrap();
        String::from_utf8(output).unwrap()
    }

    fn start(&mut self, formulas: &[Formula]) {
        self.transcript.clear();
        self.say(&format!("(reset){}", declarations(VARS)));
        for formula in formulas {
            self.say(&format!("(assert {formula})"));
        }
    }

    /// The answer, with the model of a `sat` checked against `formulas`.
    fn check(&mut self, formulas: &[&Formula]) -> Option<bool> {
        match self.say("(check-sat)").trim() {
            "sat" => {
                self.sat += 1;
                let response = self.say("(get-value (X Y Z))");
                let mut literals = response.split('"').skip(1).step_by(2);
                let values: Values = VARS.map(|_| literals.next().unwrap().to_owned());
                let holds = formulas.iter().all(|formula| formula.holds(&values));
                assert!(holds, "{values:?} fails\n{}", self.transcript);
                Some(true)
            }
            "unsat" => {
                self.unsat += 1;
                Some(false)
            }
            _ => {
                self.unknown += 1;
                // A model that the solver's own check rejects would show as `incomplete`.
                let reason = self.say("(get-info :reason-unknown)");
                assert!(reason.contains("timeout"), "{reason}{}", self.transcript);
                println!("unknown:\n{}", self.transcript);
                None
            }
        }
    }

    fn check_against_brute_force(&mut self, formulas: &[&Formula]) {
        if self.check(formulas) == Some(false) {
            assert_eq!(brute_force(formulas), None, "\n{}", self.transcript);
        }
    }

    fn assert_decided_most(&self) {
        println!(
            "{} sat, {} unsat, {} unknown",
            self.sat, self.unsat, self.unknown
        );
        assert!(self.unknown * 10 < self.sat + self.unsat);
    }

    fn assert_varied(&self) {
        self.assert_decided_most();
        assert!(self.sat.min(self.unsat) * 8 > self.sat.max(self.unsat));
    }
}

fn conjunction(rng: &mut StdRng) -> Vec<Formula> {
    let mut formulas = vec![Formula::equation(rng)];
    formulas.extend((0..rng.random_range(0..4)).map(|_| Formula::literal(rng)));
    formulas
}

fn with_structure(rng: &mut StdRng) -> Vec<Formula> {
    (0..rng.random_range(2..5))
        .map(|_| Formula::nested(rng, 2))
        .collect()
}

fn against_brute_force(seeds: u64, generate: fn(&mut StdRng) -> Vec<Formula>) {
    let mut subject = Subject::new();
    for_seeds(seeds, |rng| {
        let formulas = generate(rng);
        subject.start(&formulas);
        subject.check_against_brute_force(&formulas.iter().collect::<Vec<_>>());
    });
    subject.assert_varied();
}

#[test]
fn conjunctions_agree_with_brute_force() {
    against_brute_force(200, conjunction);
}

#[test]
fn boolean_structure_agrees_with_brute_force() {
    against_brute_force(50, with_structure);
}

#[test]
fn scopes_agree_with_brute_force() {
    let mut subject = Subject::new();
    for_seeds(8, |rng| {
        subject.start(&[]);
        let mut scopes = vec![Vec::new()];
        for _ in 0..12 {
            if scopes.len() > 1 && rng.random_ratio(1, 3) {
                let count = rng.random_range(1..scopes.len());
                subject.say(&format!("(pop {count})"));
                scopes.truncate(scopes.len() - count);
            }
            if scopes.len() == 1 || rng.random() {
                subject.say("(push 1)");
                scopes.push(Vec::new());
            }
            let depth = rng.random_range(0..2);
            let formula = Formula::nested(rng, depth);
            subject.say(&format!("(assert {formula})"));
            scopes.last_mut().unwrap().push(formula);
            // Some scopes close before any check has seen them.
            if rng.random_ratio(3, 4) {
                subject.check_against_brute_force(&scopes.iter().flatten().collect::<Vec<_>>());
            }
        }
    });
    subject.assert_varied();
}

/// Writes `text` with variables in place of some occurrences of their values.
fn disguise(rng: &mut StdRng, mut text: &str, values: &Values) -> String {
    let mut word = String::new();
    while let Some(letter) = text.chars().next() {
        let fitting: Vec<_> = (0..3)
            .filter(|&var| text.starts_with(&values[var]))
            .collect();
        let (token, size) = match fitting.choose(rng) {
            Some(&var) if rng.random_ratio(3, 4) => (VARS[var], values[var].len()),
            _ => (letter, 1),
        };
        word.push(token);
        text = &text[size..];
    }
    word
}

/// Brute force cannot reach long solutions, so these problems are built around one.
#[test]
fn planted_solutions_are_never_refuted() {
    let mut subject = Subject::new();
    for_seeds(200, |rng| {
        let base = random_word(rng, "aab", 2) + ["a", "b"].choose(rng).unwrap();
        let values = VARS.map(|_| {
            let periodic =
                base.repeat(9)[rng.random_range(0..3)..][..rng.random_range(0..7)].to_owned();
            periodic + &random_word(rng, "ab", 1) + &base.repeat(rng.random_range(0..4))
        });
        let mut formulas = Vec::new();
        for _ in 0..rng.random_range(1..3) {
            let text = substitute(&random_word(rng, "XXYYZab", 6), &values);
            formulas.push(Formula::Equal(
                disguise(rng, &text, &values),
                disguise(rng, &text, &values),
            ));
        }
        for _ in 0..rng.random_range(0..3) {
            let factors = [(); 3].map(|()| rng.random_range(-1..3));
            formulas.push(Formula::Lengths(
                factors,
                "=",
                lengths_times(factors, &values),
            ));
        }
        let true_literals = (0..4).map(|_| Formula::literal(rng));
        formulas.extend(true_literals.filter(|literal| literal.holds(&values)));
        assert!(formulas.iter().all(|formula| formula.holds(&values)));
        subject.start(&formulas);
        let answer = subject.check(&formulas.iter().collect::<Vec<_>>());
        assert_ne!(answer, Some(false), "{values:?}\n{}", subject.transcript);
    });
    subject.assert_decided_most();
}

/// Z3's string solver has faults of its own, so its `sat` counts only with a model that holds.
#[test]
fn z3_finds_no_solution_to_a_refuted_problem() {
    let (mut subject, mut agreed) = (Subject::new(), 0);
    for_seeds(100, |rng| {
        let formulas = if rng.random_ratio(1, 4) {
            with_structure(rng)
        } else {
            conjunction(rng)
        };
        subject.start(&formulas);
        let script = subject.transcript.replace("(reset)", "");
        if subject.check(&formulas.iter().collect::<Vec<_>>()) != Some(false) {
            return;
        }
        let mut z3 = z3_dsl::Solver::new();
        z3.set_timeout(Duration::from_millis(200)).unwrap();
        z3.assert_smtlib(&script).unwrap();
        match z3.check().unwrap() {
            Status::Sat => {
                let vars = VARS.map(|name| z3_dsl::var::<String>(name.to_string()));
                let values: Values = z3.model().unwrap().get(&vars).unwrap();
                assert!(
                    !formulas.iter().all(|formula| formula.holds(&values)),
                    "{values:?}\n{script}"
                );
            }
            Status::Unsat => agreed += 1,
            Status::Unknown(_) => {}
        }
    });
    subject.assert_varied();
    assert!(
        agreed * 2 > subject.unsat,
        "Z3 confirmed {agreed} of {}",
        subject.unsat
    );
}
