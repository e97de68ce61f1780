//! No input makes a macro panic.

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};
use quote::quote;

use crate::pipelines::expand_in_every_way;

const WORDS: &str = "x y f _ if else match let for in as fn ref mut self Self crate true None Some r#fn r#x forall exists lambda \
    pattern matches P A::B Int Bool Real Str u8 i8 f32 u0 BitVec SBitVec Float Seq Set Array Regex Option Vec pub enum struct \
    0 1 7 256 0.5 1e9 1e99999 0.1 0xFF 5u8 5f32 5z 4294967296 99999999999999999999999999999999999999999 \"a\" \"\\u{10FFFF}\" \
    'c' b'c' b\"ab\" c\"a\" 'a + - * / % ! & | ^ && || == != < <= > >= << >> = => ==> <==> -> += <<= continue move vec usize . .. ..= , , , ; : : :: ::< # @ ? $";

/// Well-formed input, which a few slips take much deeper into the macro than random tokens get.
const SEEDS: [&str; 15] = [
    "{ let mut x = s; let (a, mut b) = p[i + 1]; for k in 0..n { if x > a { x ^= k << 2; } else { b = x } } x }",
    "sum(for t in &ts { let j = i * 2; if !t.on && 0 < j <= n { continue; } if let Some(k) = t.k { v[j].w.get(k)? } })",
    "g(&(x + 1), [a, *b], Some(1 as u8), |c| c, m!(x)).len() > w[1..].iter().sum::<u8>() && (1..=9).contains(&x)",
    "<x: Int, y: u8> if x > 0 { y + 1 } else { (x as u8) << 2 } == 3 && 1 <= x <= 9",
    "<v: BitVec<8>, w: SBitVec<4>> concat(extract::<7, 0>(v), w, repeat::<2>(v)).rotate_left(3) != 0",
    "<s: Str, p: Seq<Int>, a: Array<Int, Set<f32>>> s.len() + p[0] > 1 ==> a[1].contains(0.5) || p == [1, 2]",
    "and(for (i, c) in cells { let d: Int = c - #(i); distinct(..row, d) }, at_most::<2>(a, b))",
    "forall(|i: Int, j: Real| f(i) < j, pattern(f(i))) <==> lambda(|k: u8| k * 2)[1] == 2",
    "match t { A::B(x, 1..=5, ..) | A::C { x, y: [_, None], .. } => x.0.1, n @ -1 if n > 0 => { 1 } _ => 2 }",
    "let (a, P { b }) = (1, P { b: Some(2), ..p }); if let A(c) = a { matches!(c, true) } else { false }",
    "x: Int, f: fn(Int, (Bool, Option<u8>)) -> Float<8, 24>, cells: [[Int; 3]; N]",
    "fn f(n: Int) -> Int { if n <= 0 { 1 } else { n * g(n - 1) } } fn g(n: Int) -> Int { f(n).pow(2) }",
    "#[derive(Hash)] pub A { x: Int, y: Seq<BitVec<8>>, z: Option<[Str; 2]> }",
    "pub(crate) A { 1, -2, B }",
    "#[z3(crate = a)] enum A<'a, T: Clone, const N: usize> where T: Copy { B = 1, C(#[z3(sort = Seq<Int>)] Vec<A>, Self), D { x: [T; N] } }",
];

fn word() -> impl Strategy<Value = TokenStream> {
    let operators = crate::operators::spellings().filter(|name| !name.contains('['));
    let lexed = |word: &str| word.parse::<TokenStream>().unwrap();
    let (words, operators): (Vec<_>, Vec<_>) =
        (WORDS.split_whitespace().collect(), operators.collect());
    prop_oneof![3 => prop::sample::select(words), 1 => prop::sample::select(operators)]
        .prop_map(lexed)
}

fn tokens() -> impl Strategy<Value = TokenStream> {
    let brackets = [
        Delimiter::Parenthesis,
        Delimiter::Brace,
        Delimiter::Bracket,
        Delimiter::None,
    ];
    let run = |each: BoxedStrategy<TokenStream>| {
        prop::collection::vec(each, 0..6).prop_map(TokenStream::from_iter)
    };
    let tree = word().prop_recursive(3, 24, 4, move |inner| {
        (prop::sample::select(brackets.to_vec()), run(inner))
            .prop_map(|(bracket, inside)| TokenTree::from(Group::new(bracket, inside)).into())
    });
    run(tree.boxed())
}

/// Puts `new` in the place of the token that `countdown` reaches zero at.
fn slipped(tokens: TokenStream, countdown: &mut isize, new: &TokenStream) -> TokenStream {
    let mut each = |token| {
        *countdown -= 1;
        match token {
            _ if *countdown == -1 => new.clone(),
            TokenTree::Group(group) => TokenTree::from(Group::new(
                group.delimiter(),
                slipped(group.stream(), countdown, new),
            ))
            .into(),
            other => other.into(),
        }
    };
    tokens.into_iter().map(&mut each).collect()
}

fn survives(cases: u32, inputs: &impl Strategy<Value = TokenStream>) {
    let config = Config {
        cases,
        failure_persistence: None,
        ..Config::default()
    };
    let mut runner =
        TestRunner::new_with_rng(config, TestRng::deterministic_rng(RngAlgorithm::ChaCha));
    let outcome = runner.run(&inputs.prop_map(Shown), |Shown(input)| {
        prop_assert!(!expand_in_every_way(&input).is_empty());
        Ok(())
    });
    outcome.unwrap_or_else(|failure| panic!("{failure}"));
}

struct Shown(TokenStream);

impl std::fmt::Debug for Shown {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        std::fmt::Display::fmt(&self.0, formatter)
    }
}

#[test]
fn random_tokens() {
    survives(2000, &tokens());
}

#[test]
fn slips_in_well_formed_input() {
    let slip = (
        0_isize..70,
        prop_oneof![3 => word(), 1 => Just(TokenStream::new()), 1 => tokens()],
    );
    let inputs = (
        prop::sample::select(&SEEDS[..]),
        prop::collection::vec(slip, 1..4),
    )
        .prop_map(|(seed, slips)| {
            slips
                .into_iter()
                .fold(seed.parse().unwrap(), |input, (mut place, new)| {
                    slipped(input, &mut place, &new)
                })
        });
    survives(4000, &inputs);
}

#[test]
fn deep_nesting_is_refused_at_the_stated_limit() {
    // As much stack as rustc gives a macro.
    let thread = std::thread::Builder::new().stack_size(8 << 20);
    thread.spawn(nest_in_every_way).unwrap().join().unwrap();
}

fn nest_in_every_way() {
    let wrappers: [fn(TokenStream) -> TokenStream; 9] = [
        |inner| quote!((#inner)),
        |inner| quote!(!#inner),
        |inner| quote!(#inner.a),
        |inner| quote!(#inner as Int),
        |inner| quote!(f(#inner)),
        |inner| quote!(P { a: #inner }),
        |inner| quote!(if a { b } else { #inner }),
        |inner| quote!(match a { _ => #inner }),
        |inner| quote!(let [a, b] = c; #inner),
    ];
    for wrap in wrappers {
        let nested = |depth| (0..depth).fold(quote!(x), |inner, _| wrap(inner));
        let expansion = |depth| {
            crate::pipelines::formula(&quote!(z3_dsl).into_iter().next().unwrap(), nested(depth))
                .to_string()
        };
        assert!(!expansion(20).contains("compile_error"), "{}", nested(2));
        assert!(
            expansion(400).contains("nested more than 128 levels deep"),
            "{}",
            nested(2)
        );
    }
}
