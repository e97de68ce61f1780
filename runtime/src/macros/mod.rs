//! The documented fronts of the procedural macros. They pass `$crate` on, so that expansions find
//! this crate under any name.

/// Builds a [`Term`](crate::Term) from an expression in Rust's syntax.
///
/// Names are Rust locals and constants, which hold terms or plain values and are only borrowed.
/// An index, a call or a method with no term in it is Rust's, and `#(..)` holds any other Rust
/// expression. Variables can also be declared in front, between `<` and `>`. A sort mistake is a compile error.
///
/// ```
/// use z3_dsl::prelude::*;
///
/// declare!(cells: [Int; 3]);
/// let limit = 3;
/// let mut solver = Solver::new();
/// solver.assert(smt!(and(for c in &cells { 1 <= c <= limit }) && distinct(..cells)))?;
/// solver.assert(smt!(<wide: Bool> wide && (wide ==> cells[0] - cells[2] == 2)))?;
/// let model = solver.solve()?.expect("3, 2, 1 fits");
/// assert_eq!(model.get::<[u8; 3]>(&cells)?, [3, 2, 1]);
/// # Ok::<(), z3_dsl::Error>(())
/// ```
///
/// | Form | Example |
/// |---|---|
/// | Rust's operators and precedence | `!a && (x + 1) * 2 >= y` |
/// | implication, equivalence, chains | `a ==> b`, `a <==> b`, `1 <= x <= 9` |
/// | `if` and `let` | `if x < 0 { -x } else { x }`, `{ let d = x - y; d * d < 9 }` |
/// | plain Rust | `start[i + 1] + tasks[i].duration`, `next_to(&x, &y)`, `(1..=9).contains(&x)` |
/// | assignment | `{ let mut x = seed; x ^= x << 23; x }` |
/// | many operands | `distinct(..row)`, `sum(for (w, x) in pairs { if w > 0 { w * x } })` |
/// | quantifiers | `forall(\|i: Int\| f(i) > i)`, `exists(\|i: Int\| f(i) == 0, pattern(f(i)))` |
/// | casts | `x as Real`, `n as u8` |
/// | fields, indexing and values of user sorts | `p.age`, `a[i]`, `Person { age: n, ..p }`, `Some(x)` |
/// | patterns | `match shape { Shape::Circle(r) => r, _ => 0 }`, `matches!(o, Some(1..=9))` |
/// | SMT-LIB's operators by name | `div(x, 2)`, `mod(x, 2)`, `at_most::<2>(a, b, c)` |
/// | Rust's method names | `x.abs()`, `x.min(y)` |
///
/// Rust's spelling has Rust's meaning and SMT-LIB's name has SMT-LIB's: `-7 / 2` is -3, and
/// `div(-7, 2)` is -4.
///
/// The manual's pages `docs/language.md` and `docs/operators.md` have the rest.
///
/// Each call keeps the nodes that it built last and rebuilds only those whose operands have
/// changed; see [`release_kept_terms`](crate::release_kept_terms).
///
/// # Panics
///
/// If a Rust index is out of range, or a Rust value cannot be a term of its inferred sort, such as
/// NaN as a `Real`.
#[macro_export]
macro_rules! smt {
    ($($expression:tt)*) => {
        $crate::procedural::smt!($crate $($expression)*)
    };
}

/// Builds a [`DynTerm`](crate::DynTerm) in the language of [`smt!`](crate::smt), and checks the
/// sorts at run time. It gives a [`Result`](crate::Result).
///
/// ```
/// use z3_dsl::prelude::*;
///
/// let width: u32 = 12;
/// let a = DynTerm::var("a", &DynSort::bit_vec(width)?);
/// let is_negative = smt_dyn!(extract::<{ width - 1 }, { width - 1 }>(a) == 1)?;
///
/// let mut solver = Solver::new();
/// solver.assert(smt_dyn!(is_negative && a + a == 6)?.cast::<Bool>()?)?;
/// assert_eq!(solver.solve()?.expect("the sum wraps").get::<u64>(&a)?, 2051);
///
/// // A `DynTerm` has no sign, so this asks for `bvult` or `bvslt`.
/// assert!(smt_dyn!(a < 100).is_err());
/// # Ok::<(), z3_dsl::Error>(())
/// ```
///
/// [The manual](crate::manual::interop#smt_dyn) lists what differs from `smt!`.
///
/// # Panics
///
/// As Rust does, if an index into a Rust collection is out of range. Also if the operators in such
/// an index, or in an argument of a Rust function, do not give a Rust integer of the type needed.
#[macro_export]
macro_rules! smt_dyn {
    ($($expression:tt)*) => {
        $crate::procedural::smt_dyn!($crate $($expression)*)
    };
}

/// Declares variables and functions as Rust locals of the same names.
///
/// The same name and sort are the same variable, wherever they are declared. An array or a `vec!` declares one
/// variable for each element, named `cells[0]`, `cells[1]` and so on.
///
/// ```
/// use z3_dsl::prelude::*;
///
/// declare!(x: Bool, y: Int, f: fn(Int) -> Int, cells: [Int; 81]);
/// let claim = smt!(x ==> f(y) > cells[80]);
/// assert_eq!(claim.to_string(), "(=> x (> (f y) |cells[80]|))");
///
/// let (height, width) = (3, 4);
/// declare!(row, column: Int, mines: vec![vec![Bool; width]; height]);
/// assert_eq!(mines[2][3].to_string(), "|mines[2][3]|");
/// ```
#[macro_export]
macro_rules! declare {
    ($($declarations:tt)*) => {
        $crate::procedural::declare! { $crate $($declarations)* }
    };
}

/// Defines functions, as Rust locals that [`smt!`](crate::smt) can call.
///
/// The bodies are in the language of `smt!`, and can use Rust locals and variables. The functions
/// of one call can call themselves and each other.
///
/// A recursion must terminate for all arguments, and nothing checks that it does. If it does not,
/// [`Model::get`](crate::Model::get) gives [`Error::RecursionLimit`](crate::Error::RecursionLimit),
/// a check may run until its timeout, and a body such as `f(n) + 1` is a contradiction, from which
/// Z3 can prove anything.
///
/// ```
/// use z3_dsl::prelude::*;
///
/// define!(fn fact(n: Int) -> Int { if n <= 0 { 1 } else { n * fact(n - 1) } });
/// assert!(prove(smt!(fact(5) == 120))?.is_proved());
/// # Ok::<(), z3_dsl::Error>(())
/// ```
///
/// Z3 never forgets a recursive definition. One that uses nothing from Rust is made once a
/// thread; any other is made each time, so keep it out of hot loops.
#[macro_export]
macro_rules! define {
    ($($functions:tt)*) => {
        $crate::procedural::define! { $crate $($functions)* }
    };
}
pub(crate) mod user_sorts;
