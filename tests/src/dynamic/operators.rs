//! Every operator that can be reached by name: its value, its parts, and its export.

use std::collections::HashSet;
use std::fmt::Write;

use z3_dsl::View;
use z3_dsl::prelude::*;

use super::imported;
use crate::programs::Program;
use crate::support::value;

/// Each line is true, by the standard.
const STANDARD: &str = r#"
    (and true (not false) (or false true) (xor true true true))
    (=> false true false)
    (and (= 1 1 1) (not (= 1 1 2)) (distinct 1 2 3) (not (distinct 1 2 1)))
    (= (ite false 1 2) 2)
    (= (+ 1 2 3) (* 1 2 3) (- 9 2 1) (- (- 3 9)))
    (= (/ 6.0 (+ 1.0 1.0) 2.0) 1.5)
    (and (= (div (- 7) 2) (- 4)) (= (mod (- 7) 2) 1) (= (abs (- 7)) 7))
    (and ((_ divisible 3) 9) (not ((_ divisible 3) 10)))
    (and (< 1 2 3) (<= 1 1 2) (> 3 2 1) (>= 2 2 1) (not (< 1 2 2)) (not (> 2 2)))
    (and (= (to_real 2) 2.0) (= (to_int (- 0.5)) (- 1)) (is_int 2.0) (not (is_int 2.5)))
    (and (= (rem 7 (- 2)) (- 1)) (= (rem (- 7) 2) 1))
    (and (= (bvnot #x3) #xc) (= (bvneg #x3) #xd))
    (and (= (bvand #x3 #x5) #x1) (= (bvor #x3 #x5) #x7) (= (bvxor #x3 #x5 #x8) #xe))
    (and (= (bvnand #x3 #x5) #xe) (= (bvnor #x3 #x5) #x8) (= (bvxnor #x3 #x5) #x9))
    (and (= (bvadd #x9 #x9 #x1) #x3) (= (bvsub #x3 #x5) #xe) (= (bvmul #x3 #x6) #x2))
    (and (= (bvudiv #x9 #x2) #x4) (= (bvsdiv #x9 #x2) #xd) (= (bvudiv #x9 #x0) #xf))
    (and (= (bvurem #x9 #x5) #x4) (= (bvsrem #x9 #x5) #xe) (= (bvsmod #x9 #x5) #x3))
    (and (= (bvshl #x9 #x1) #x2) (= (bvlshr #x9 #x1) #x4) (= (bvashr #x9 #x1) #xc))
    (and (bvult #x1 #x9) (bvule #x1 #x9) (bvugt #x9 #x1) (bvuge #x9 #x1))
    (and (bvslt #x9 #x1) (bvsle #x9 #x1) (bvsgt #x1 #x9) (bvsge #x1 #x9))
    (and (bvule #x1 #x1) (bvuge #x1 #x1) (bvsle #x1 #x1) (bvsge #x1 #x1))
    (not (or (bvult #x1 #x1) (bvugt #x1 #x1) (bvslt #x1 #x1) (bvsgt #x1 #x1)))
    (and (= (bvcomp #x1 #x1) #b1) (= (bvredor #x4) #b1) (= (bvredand #x4) #b0))
    (and (= (concat #b1 #b00 #b1) #x9) (= ((_ extract 2 1) #x4) #b10) (= ((_ repeat 2) #b01) #x5))
    (and (= ((_ zero_extend 2) #b10) #x2) (= ((_ sign_extend 2) #b10) #xe))
    (and (= ((_ rotate_left 5) #x9) #x3) (= ((_ rotate_right 1) #x9) #xc))
    (and (= (ext_rotate_left #x9 #x5) #x3) (= (ext_rotate_right #x9 #x1) #xc))
    (and (= (bv2nat #x9) 9) (= (sbv_to_int #x9) (- 7)) (= ((_ int2bv 4) (- 1)) (_ bv31 4)))
    (= (bv2nat (_ bv1267650600228229401496703205376 101)) 1267650600228229401496703205376)
    (and (bvnego #x8) (bvuaddo #x8 #x8) (bvsaddo #x7 #x1) (bvusubo #x0 #x1) (bvssubo #x8 #x1))
    (not (or (bvnego #x1) (bvuaddo #x7 #x1) (bvsaddo #xf #x1) (bvusubo #x8 #x1) (bvssubo #x0 #x1)))
    (and (bvumulo #xf #xf) (not (bvsmulo #x9 #xf)) (bvsmulo #x4 #x2) (bvsdivo #x8 #xf))
    (and (bvumul_noovfl #x4 #x2) (not (bvsmul_noovfl #x4 #x2)) (bvsmul_noudfl #x4 #x2))
    (and (bvsmul_noovfl #x9 #xf) (bvsmul_noovfl #x9 #x2) (not (bvsmul_noudfl #x9 #x2)))
    (distinct RNE RNA RTP RTN RTZ)
    (and (fp.isNaN (_ NaN 8 24)) (fp.isInfinite (_ +oo 8 24)) (fp.isNegative (_ -oo 8 24)))
    (and (fp.isZero (_ -zero 8 24)) (fp.isPositive (_ +zero 8 24)) (fp.isNormal two))
    (fp.isSubnormal ((_ to_fp 8 24) #x00000001))
    (and (fp.eq (_ +zero 8 24) (_ -zero 8 24)) (distinct (_ +zero 8 24) (_ -zero 8 24)))
    (= two (fp #b0 #x80 #b00000000000000000000000) (fp.abs (fp.neg two)))
    (= (fp (bvnot #b1) #x80 #b00000000000000000000000) two)
    (= (fp.add RNE three three) (fp.sub RNE (fp.mul RNE three three) three))
    (= (fp.fma RNE two three two) (fp.div RNE (float 16.0) two))
    (and (= (fp.sqrt RNE (float 9.0)) three) (= (fp.roundToIntegral RTP (float 2.1)) three))
    (and (= (fp.min two three) two) (= (fp.max two three) three))
    (and (fp.lt two three) (fp.leq two two three) (fp.gt three two) (fp.geq three two two))
    (not (or (fp.lt two two) (fp.gt two two)))
    (= ((_ to_fp 11 53) RNE two) ((_ to_fp 11 53) RNE 2.0))
    (and (= ((_ to_fp 8 24) RNE #b10) (fp.neg two)) (= ((_ to_fp_unsigned 8 24) RNE #b10) two))
    (and (= ((_ fp.to_ubv 2) RTZ three) #b11) (= ((_ fp.to_sbv 4) RTZ (fp.neg two)) #xe))
    (= (fp.to_real three) 3.0)
    (and (= (str.++ "a" "" "bc") "abc") (= (str.len "é\u{0}\u0041""") 4) (= (str.at "abc" 1) "b"))
    (and (= (str.substr "abcd" 1 2) "bc") (str.contains "abc" "b") (not (str.contains "b" "abc")))
    (and (str.prefixof "a" "ab") (str.suffixof "b" "ab") (= (str.indexof "aba" "a" 1) 2))
    (= (str.replace "aba" "a" "c") "cba")
    (and (str.< "a" "b") (str.<= "a" "a") (not (str.< "a" "a")) (str.is_digit "7"))
    (and (= (str.to_int "12") 12) (= (str.from_int 12) "12") (= (str.to_code "A") 65))
    (= (str.from_code 65) "A" (_ char #x41))
    (and (str.in_re "a" re.allchar) (str.in_re "ab" re.all) (not (str.in_re "" re.none)))
    (str.in_re "abb" (re.++ (re.range "a" "c") (re.+ b) (re.opt b) (re.* b)))
    (and (str.in_re "b" (re.union re.none b)) (not (str.in_re "b" (re.inter re.none b))))
    (and (str.in_re "a" (re.comp b)) (not (str.in_re "b" (re.diff re.all b))))
    (and (str.in_re "bb" ((_ re.loop 1 2) b)) (not (str.in_re "bbb" ((_ re.^ 2) b))))
    (and (not (str.in_re "b" ((_ re.loop 0 0) b))) (not (str.in_re "b" ((_ re.loop 2 1) b))))
    (and (= (select (store zeros 1 2) 1) 2) (= (select zeros 5) 0))
    (and (= (seq.len one_two) 2) (= (seq.nth one_two 1) 2) (= (seq.at one_two 0) (seq.unit 1)))
    (= (seq.extract one_two 2 1) (as seq.empty (Seq Int)))
    (and (seq.prefixof (seq.unit 1) one_two) (seq.suffixof (seq.unit 2) one_two))
    (and (seq.contains one_two (seq.unit 2)) (= (seq.indexof one_two (seq.unit 2) 0) 1))
    (= (seq.nth (seq.replace one_two (seq.unit 1) (seq.unit 3)) 0) 3)
"#;

/// Each line is true, and cvc5 cannot read or decide its export.
const OF_Z3: &str = r#"
    (and ((_ at-most 1) true false) (not ((_ at-least 2) true false)))
    (and ((_ pble 4 3 2) true false) ((_ pbge 5 3 2) true true) ((_ pbeq 1 3 -2) true true))
    (= (^ 2.0 3.0) 8.0)
    (= (fp.rem three two) (float (- 1.0)))
    (= (fp.to_ieee_bv two) #x40000000)
    (= (seq.last_indexof "abab" "ab") 2)
    (str.in_re "bbb" ((_ re.loop 2) b))
    (seq.in.re one_two (re.++ (seq.to.re (seq.unit 1)) (as re.all (RegEx (Seq Int)))))
    (= (default zeros) 0)
    (= (select zeros (array-ext (store zeros 7 1) zeros)) 0)
    (= (select (lambda ((i Int)) (+ i 1)) 2) 3)
    (and (select (union none just_one) 1) (not (select (intersection none just_one) 1)))
    (and (select (setminus just_one none) 1) (select (complement none) 1) (subset none just_one))
    (select ((_ map or) none just_one) 1)
"#;

const NAMES: &str = r#"
    (define-fun float ((r Real)) Float32 ((_ to_fp 8 24) RNE r))
    (define-const two Float32 (float 2.0))
    (define-const three Float32 (float 3.0))
    (define-const b RegLan (str.to_re "b"))
    (define-const zeros (Array Int Int) ((as const (Array Int Int)) 0))
    (define-const none (Set Int) ((as const (Set Int)) false))
    (define-const just_one (Set Int) (store none 1 true))
    (define-const one_two (Seq Int) (seq.++ (seq.unit 1) (seq.unit 2)))
"#;

fn refutations(facts: &str) -> impl Iterator<Item = (&str, Solver)> {
    let facts = facts.trim().lines().map(str::trim);
    facts.map(|fact| (fact, imported(&format!("{NAMES}(assert (not {fact}))"))))
}

fn all_refutations() -> impl Iterator<Item = (&'static str, Solver)> {
    refutations(STANDARD).chain(refutations(OF_Z3))
}

#[test]
fn every_operator_has_its_meaning_before_and_after_export() {
    for (fact, mut solver) in all_refutations() {
        assert_eq!(solver.check().unwrap(), Status::Unsat, "{fact}");
        assert_eq!(
            imported(&solver.to_smtlib()).check().unwrap(),
            Status::Unsat,
            "{fact}"
        );
    }
}

#[test]
fn a_fused_product_takes_a_rounding_mode_that_is_not_constant() {
    let script = "(declare-const m RoundingMode) (define-const one Float16 ((_ to_fp 5 11) #x3c00))
                  (assert (fp.isZero (fp.fma m one one one)))";
    assert_eq!(imported(script).check().unwrap(), Status::Unsat);
}

#[test]
fn every_match_is_replaced() {
    let operands = ["aba", "a", "c"].map(|text| DynTerm::string(text).unwrap());
    let replaced = DynTerm::apply("str.replace_all", operands).unwrap();
    assert_eq!(value::<String, Str>(&replaced.cast().unwrap()), "cbc");
}

#[test]
fn other_programs_agree_on_the_export_of_every_operator() {
    let all = [STANDARD.trim(), OF_Z3.trim()].join("\n");
    for (program, facts) in [(Program::Z3, all.as_str()), (Program::Cvc5, STANDARD)] {
        let (mut script, mut answers) = (String::new(), Vec::new());
        for (fact, solver) in refutations(facts) {
            writeln!(script, "; {fact}\n{}(reset)", solver.to_smtlib()).unwrap();
            answers.push("unsat");
        }
        program.assert_answers(&script, &answers.join("\n"));
    }
}

#[test]
fn cvc5_as_a_backend_proves_each_fact_or_is_not_given_it() {
    let Some(cvc5) = Program::Cvc5.backend() else {
        return;
    };
    let (mut solver, mut refused) = (Solver::with_backend(cvc5).unwrap(), Vec::new());
    for (fact, refutation) in refutations(OF_Z3) {
        let mut scope = solver.scope();
        scope.assert_all(refutation.assertions()).unwrap();
        match scope.check() {
            Err(z3_dsl::Error::Unsupported(message)) => {
                refused.extend(message.split('`').nth(3).map(str::to_owned));
            }
            answer => assert_eq!(answer, Ok(Status::Unsat), "{fact}"),
        }
    }
    assert_eq!(refused, ["seq.to.re", "default", "array-ext"]);
}

#[test]
fn every_operation_is_rebuilt_from_its_view() {
    for (fact, solver) in all_refutations() {
        let mut pending = vec![DynTerm::from(&solver.assertions()[0])];
        let mut seen = HashSet::new();
        while let Some(term) = pending.pop() {
            if !seen.insert(term.clone()) {
                continue;
            }
            pending.extend(term.operands());
            assert_eq!(term.with_operands(term.operands()).unwrap(), term);
            let rebuilt = match term.view() {
                View::Literal(value) => DynTerm::from_value(&value, &term.sort()),
                View::Operation { operator, .. } if operator == "map" => continue,
                View::Operation {
                    operator,
                    indices,
                    operands,
                } if indices.is_empty() => DynTerm::apply_as(&operator, &term.sort(), operands),
                View::Operation {
                    operator,
                    indices,
                    operands,
                } => DynTerm::apply_indexed(&operator, &indices, operands),
                View::Call {
                    function,
                    arguments,
                } => function.call(arguments),
                _ => continue,
            };
            let rebuilt = rebuilt.unwrap();
            assert!(
                rebuilt == term || rebuilt.simplify() == term.simplify(),
                "{fact}: {term}"
            );
        }
    }
}
