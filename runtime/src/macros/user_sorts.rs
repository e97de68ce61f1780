//! The documented fronts of the macros that make sorts.

/// Makes an enum with payloads a sort. It may be generic, and recursive through `Box`.
///
/// Variants are built as in Rust, and their payloads are reached with `match` and `matches!`.
/// Fields are as for [`Z3Tuple`].
///
/// ```
/// use z3_dsl::prelude::*;
///
/// #[derive(Z3Datatype, Debug, PartialEq)]
/// enum Shape {
///     Dot,
///     Rectangle { width: u8, height: u8 },
/// }
///
/// declare!(shape: Shape);
/// let mut solver = Solver::new();
/// solver.assert(smt!(match shape {
///     Shape::Dot => false,
///     Shape::Rectangle { width, height } => width == 3 && height == width + 1,
/// }))?;
/// let model = solver.solve()?.expect("3 by 4 fits");
/// assert_eq!(model.get::<Shape>(&shape)?, Shape::Rectangle { width: 3, height: 4 });
/// # Ok::<(), z3_dsl::Error>(())
/// ```
///
/// # Panics
///
/// Using the sort panics if it has no finite value, or contains itself through a `Vec`.
pub use z3_dsl_macros::Z3Datatype;
/// Makes an enum without payloads a sort. `as` gives a term's discriminant.
///
/// ```
/// use z3_dsl::prelude::*;
///
/// #[derive(Z3Enum, Debug, PartialEq)]
/// enum Color { Red, Green, Blue }
///
/// declare!(color: Color);
/// let mut solver = Solver::new();
/// solver.assert(smt!(color != Color::Red && color as Int != 2))?;
/// assert_eq!(solver.solve()?.expect("one is left").get::<Color>(&color)?, Color::Green);
/// # Ok::<(), z3_dsl::Error>(())
/// ```
pub use z3_dsl_macros::Z3Enum;
/// Makes a struct a sort.
///
/// Each field has the sort that its type stands for, or the one given with `#[z3(sort = Int)]`.
/// If this crate is reached through another, give its path with `#[z3(crate = path)]` on the type.
///
/// ```
/// use z3_dsl::prelude::*;
///
/// #[derive(Z3Tuple, Debug, PartialEq)]
/// struct Stock {
///     shelf: u8,
///     #[z3(sort = Int)]
///     count: usize,
/// }
///
/// declare!(stock: Stock);
/// let mut solver = Solver::new();
/// solver.assert(smt!(stock.shelf == 7 && stock.count == 2 * stock.shelf as Int))?;
/// let model = solver.solve()?.expect("14 fit");
/// assert_eq!(model.get::<Stock>(&stock)?, Stock { shelf: 7, count: 14 });
/// # Ok::<(), z3_dsl::Error>(())
/// ```
pub use z3_dsl_macros::Z3Tuple;

/// Makes a sort of the names or integers listed, and a Rust type for its values.
///
/// Names make a plain enum. Integers make a type with `new`, `get` and `TryFrom<i64>`, whose terms
/// meet just those literals and can be read as any integer type. Both have the constant `ALL`.
///
/// ```
/// use z3_dsl::prelude::*;
///
/// register_enum_sort!(pub Suit { Clubs, Diamonds, Hearts, Spades });
/// register_enum_sort!(pub Coin { 1, 2, 5, 10 });
///
/// declare!(suit: Suit, coin: Coin);
/// let mut solver = Solver::new();
/// solver.assert(smt!(suit != Suit::Clubs && coin != 10 && coin as Int > 2))?;
/// assert_eq!(solver.solutions(&suit).count(), Suit::ALL.len() - 1);
/// assert_eq!(solver.solve()?.expect("one is left").get::<Coin>(&coin)?.get(), 5);
/// # Ok::<(), z3_dsl::Error>(())
/// ```
#[macro_export]
macro_rules! register_enum_sort {
    ($($item:tt)*) => {
        $crate::procedural::register_enum_sort! { $crate $($item)* }
    };
}

/// Makes a sort with named fields, and a Rust struct for its values.
///
/// A field of the struct has the Rust type that stands for its sort, such as `BigInt` for `Int`,
/// and is a [`Term`](crate::Term) where there is none. The struct is `Debug`, `Clone` and
/// `PartialEq`.
///
/// ```
/// use z3_dsl::prelude::*;
///
/// register_tuple_sort!(pub Point { x: Int, y: Int });
///
/// declare!(point: Point);
/// let mut solver = Solver::new();
/// solver.assert(smt!(point == Point { x: 3, y: point.x + 1 }))?;
/// let found: Point = solver.solve()?.expect("3, 4 fits").get(&point)?;
/// assert_eq!(found.y, 4.into());
/// # Ok::<(), z3_dsl::Error>(())
/// ```
#[macro_export]
macro_rules! register_tuple_sort {
    ($($item:tt)*) => {
        $crate::procedural::register_tuple_sort! { $crate $($item)* }
    };
}

/// Makes an uninterpreted sort: one of which nothing is known but that it has values.
///
/// A value read from a model can be compared with others from that model, and used in terms that
/// the same model evaluates.
///
/// ```
/// use z3_dsl::prelude::*;
///
/// register_sort!(pub Node);
///
/// declare!(a: Node, b: Node, next: fn(Node) -> Node);
/// let mut solver = Solver::new();
/// solver.assert(smt!(a != b && next(a) == b))?;
/// let model = solver.solve()?.expect("two nodes will do");
/// assert_eq!(model.get::<Node>(&smt!(next(a)))?, model.get::<Node>(&b)?);
/// # Ok::<(), z3_dsl::Error>(())
/// ```
#[macro_export]
macro_rules! register_sort {
    ($($item:tt)*) => {
        $crate::procedural::register_sort! { $crate $($item)* }
    };
}
