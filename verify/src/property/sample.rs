//! Edge and random inputs, which are the same in every run.

use fastrand::Rng;
use z3_dsl::__private::reflect::{Data, Shape};

use crate::data::{part_shapes, possible_variants};
use crate::scalar::{Float, IntType};

const SEED: u64 = 1;
const FLOAT_EDGES: [f64; 10] = [
    0.0,
    -0.0,
    1.0,
    -1.0,
    0.5,
    2.5,
    1e30,
    f64::INFINITY,
    f64::NEG_INFINITY,
    f64::NAN,
];
const CHAR_EDGES: [char; 10] = [
    '\0',
    'a',
    '\x7F',
    '\u{80}',
    '\u{7FF}',
    '\u{800}',
    '\u{D7FF}',
    '\u{E000}',
    '\u{10000}',
    char::MAX,
];

#[derive(Clone, Copy)]
enum Style {
    Small,
    Edge,
    /// Each number has a style of its own.
    Mixed,
    Uniform,
}

pub(crate) fn inputs(shapes: &[Shape], count: usize) -> impl Iterator<Item = Vec<Data>> {
    let styles = [Style::Small, Style::Edge, Style::Mixed, Style::Uniform]
        .into_iter()
        .cycle();
    let mut rng = Rng::with_seed(SEED);
    let count = if shapes.is_empty() { 1 } else { count };
    styles.take(count).map(move |style| {
        shapes
            .iter()
            .map(|shape| value(shape, style, &mut rng))
            .collect()
    })
}

fn value(shape: &Shape, style: Style, rng: &mut Rng) -> Data {
    let count = match *shape {
        Shape::Bool => return Data::Bits(rng.bool().into()),
        Shape::Char => {
            return Data::Bits(u128::from(match style {
                Style::Small | Style::Mixed => rng.char(' '..='~'),
                Style::Edge => CHAR_EDGES[rng.usize(..CHAR_EDGES.len())],
                Style::Uniform => rng.char(..),
            }));
        }
        Shape::Integer { width, is_signed } => {
            return Data::Bits(integer(IntType::new(width, is_signed), style, rng));
        }
        Shape::Float { width } => {
            let number = match style {
                Style::Small => f64::from(rng.i8(..)) / 4.0,
                Style::Edge => FLOAT_EDGES[rng.usize(..FLOAT_EDGES.len())],
                _ => return Data::Bits(integer(IntType::unsigned(width), style, rng)),
            };
            return Data::Bits(Float::of(width, number).bits().bound());
        }
        Shape::Shared(ref referent) | Shape::Mutable(ref referent) => {
            return value(referent, style, rng);
        }
        Shape::Array(_, len) => len,
        Shape::Slice(_) => 0,
        Shape::Tuple(_) | Shape::Datatype(..) => usize::MAX,
    };
    let variant = rng.choice(possible_variants(shape)).unwrap_or(0);
    Data::Parts(
        variant,
        part_shapes(shape, variant)
            .take(count)
            .map(|part| value(part, style, rng))
            .collect(),
    )
}

fn integer(ty: IntType, style: Style, rng: &mut Rng) -> u128 {
    let bits = match style {
        Style::Small if ty.is_signed => rng.i128(-4..=8).cast_unsigned(),
        Style::Small => rng.u128(..=8),
        Style::Edge => {
            let edges = [
                0,
                ty.min().bound(),
                ty.max().bound(),
                1 << rng.u32(..ty.width),
            ];
            edges[rng.usize(..edges.len())].wrapping_add(rng.i128(-1..=1).cast_unsigned())
        }
        Style::Mixed if rng.bool() => integer(
            ty,
            if rng.bool() {
                Style::Small
            } else {
                Style::Edge
            },
            rng,
        ),
        Style::Mixed => (rng.u128(..) & ty.mask()) >> rng.u32(..ty.width),
        Style::Uniform => rng.u128(..),
    };
    bits & ty.mask()
}
