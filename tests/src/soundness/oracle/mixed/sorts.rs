//! Small finite sorts, whose values are numbered from 0 so that Rust can try them all.

use std::rc::Rc;

use z3_dsl::prelude::*;
use z3_dsl::{Constructor, DatatypeSpec, DynSort, DynTerm, FieldSort, Value};

pub(super) const NO_ARGUMENTS: [DynTerm; 0] = [];

pub(super) struct Finite {
    pub(super) sort: DynSort,
    pub(super) size: u128,
    pub(super) shape: Shape,
}

pub(super) enum Shape {
    /// With a term for each value.
    Scalar(Vec<DynTerm>),
    /// The items are the digits of the number, and the key is the digit's place.
    Array(Rc<Finite>, Rc<Finite>),
    /// `None` is 0.
    Option(Rc<Finite>, Vec<Constructor>),
    /// The first field is the lower digit.
    Pair(Rc<Finite>, Rc<Finite>, Constructor),
}

pub(super) fn apply<const N: usize>(operator: &str, operands: [&DynTerm; N]) -> DynTerm {
    DynTerm::apply(operator, operands).unwrap()
}

/// The digit of `number` at `place`.
pub(super) fn digit(number: u128, base: u128, place: u128) -> u128 {
    number / base.pow(place.try_into().unwrap()) % base
}

/// The number that has these digits, from the lowest up.
pub(super) fn from_digits(base: u128, digits: impl DoubleEndedIterator<Item = u128>) -> u128 {
    digits.rev().fold(0, |number, digit| number * base + digit)
}

/// Every name starts with `name`, since the sorts of one thread share their names.
fn datatype(name: &str, variants: &[(&str, &[&Finite])]) -> DynSort {
    let mut spec = DatatypeSpec::new(name);
    for (variant, fields) in variants {
        let names: Vec<_> = (0..fields.len())
            .map(|i| format!("{name}.{variant}.{i}"))
            .collect();
        let sorts = fields
            .iter()
            .map(|field| FieldSort::Sort(field.sort.clone()));
        spec = spec.constructor(
            &format!("{name}.{variant}"),
            names.iter().map(String::as_str).zip(sorts),
        );
    }
    DynSort::datatypes(&[spec]).unwrap().remove(0)
}

impl Finite {
    pub(super) fn scalar(values: impl IntoIterator<Item: Into<DynTerm>>) -> Rc<Self> {
        let values: Vec<DynTerm> = values.into_iter().map(Into::into).collect();
        Rc::new(Self {
            sort: values[0].sort(),
            size: values.len() as u128,
            shape: Shape::Scalar(values),
        })
    }

    pub(super) fn boolean() -> Rc<Self> {
        Self::scalar([false, true].map(DynTerm::bool))
    }

    pub(super) fn bits(width: u32) -> Rc<Self> {
        Self::scalar((0..1 << width).map(|number| DynTerm::bit_vec(number, width).unwrap()))
    }

    pub(super) fn enumeration(name: &str, variants: &[&str]) -> Rc<Self> {
        let variants: Vec<_> = variants.iter().map(|variant| (*variant, &[][..])).collect();
        let constructors = datatype(name, &variants).constructors();
        Self::scalar(
            constructors
                .iter()
                .map(|it| it.function.call(NO_ARGUMENTS).unwrap()),
        )
    }

    pub(super) fn modes() -> Rc<Self> {
        Self::scalar(["RNE", "RNA", "RTP", "RTN", "RTZ"].map(|name| apply(name, [])))
    }

    /// Floats of five bits. Of the six patterns of NaN, one is kept.
    pub(super) fn floats() -> Rc<Self> {
        let patterns = (0..32).filter(|bits| bits % 16 <= 12 || *bits == 15);
        let float = |bits| {
            let bits = DynTerm::bit_vec(bits, 5).unwrap();
            DynTerm::apply_indexed("to_fp", &[2, 3], [bits])
                .unwrap()
                .simplify()
        };
        Self::scalar(patterns.map(float))
    }

    /// An uninterpreted sort, with a variable for each element. A formula must say that they are all.
    pub(super) fn elements(count: usize) -> Rc<Self> {
        let sort = DynSort::uninterpreted("Thing");
        Self::scalar((0..count).map(|index| DynTerm::var(format!("thing{index}"), &sort)))
    }

    /// `None` if the arrays are too many to number.
    pub(super) fn array(key: &Rc<Self>, item: &Rc<Self>) -> Option<Rc<Self>> {
        Some(Rc::new(Self {
            sort: DynSort::array(&key.sort, &item.sort).unwrap(),
            size: item.size.checked_pow(key.size.try_into().ok()?)?,
            shape: Shape::Array(Rc::clone(key), Rc::clone(item)),
        }))
    }

    pub(super) fn option(name: &str, inner: &Rc<Self>) -> Rc<Self> {
        let sort = datatype(name, &[("none", &[]), ("some", &[inner])]);
        Rc::new(Self {
            size: inner.size + 1,
            shape: Shape::Option(Rc::clone(inner), sort.constructors()),
            sort,
        })
    }

    pub(super) fn pair(name: &str, a: &Rc<Self>, b: &Rc<Self>) -> Rc<Self> {
        let sort = datatype(name, &[("pair", &[a, b])]);
        Rc::new(Self {
            size: a.size * b.size,
            shape: Shape::Pair(Rc::clone(a), Rc::clone(b), sort.constructors().remove(0)),
            sort,
        })
    }

    /// The number of a value that `model` gave.
    pub(super) fn number_of(&self, value: &Value, model: &Model) -> u128 {
        match (&self.shape, value) {
            (_, Value::Bool(holds)) => (*holds).into(),
            (_, Value::BitVec { value, .. } | Value::Int(value)) => value.try_into().unwrap(),
            (Shape::Scalar(all), _) => {
                let is_it = |term| model.get::<Value>(term).unwrap() == *value;
                all.iter().position(is_it).unwrap() as u128
            }
            (
                Shape::Array(key, item),
                Value::Set {
                    listed,
                    is_complement,
                },
            ) => {
                let listed: Vec<_> = listed.iter().map(|it| key.number_of(it, model)).collect();
                let items =
                    (0..key.size).map(|key| (listed.contains(&key) != *is_complement).into());
                from_digits(item.size, items)
            }
            (Shape::Array(key, item), Value::Array { entries, default }) => {
                let mut items = vec![item.number_of(default, model); key.size.try_into().unwrap()];
                for (at, value) in entries {
                    items[usize::try_from(key.number_of(at, model)).unwrap()] =
                        item.number_of(value, model);
                }
                from_digits(item.size, items.into_iter())
            }
            (Shape::Option(inner, _), Value::Datatype { fields, .. }) => fields
                .first()
                .map_or(0, |(_, value)| 1 + inner.number_of(value, model)),
            (Shape::Pair(a, b, _), Value::Datatype { fields, .. }) => {
                a.number_of(&fields[0].1, model) + a.size * b.number_of(&fields[1].1, model)
            }
            _ => panic!("{value} is no value of {}", self.sort),
        }
    }
}

/// The sorts that one formula mixes: a key sort, collections with such keys, and a few others.
pub(super) struct Palette {
    pub(super) boolean: Rc<Finite>,
    pub(super) bits: Rc<Finite>,
    pub(super) modes: Rc<Finite>,
    pub(super) key: Rc<Finite>,
    pub(super) set: Rc<Finite>,
    pub(super) all: Vec<Rc<Finite>>,
}

/// One for each kind of key sort.
pub(super) fn palettes() -> Vec<Palette> {
    let (boolean, bits, modes) = (Finite::boolean(), Finite::bits(2), Finite::modes());
    let colour = Finite::enumeration("Colour", &["red", "green", "blue"]);
    let keys = [
        Rc::clone(&boolean),
        Rc::clone(&colour),
        Rc::clone(&bits),
        Rc::clone(&modes),
        Finite::enumeration("Only", &["one"]),
        Finite::option("MaybeBool", &boolean),
        Finite::pair("TwoBools", &boolean, &boolean),
        Finite::array(&boolean, &boolean).unwrap(),
        Finite::floats(),
        Finite::elements(1),
        Finite::elements(2),
        // These have too many keys to be compared key by key.
        Finite::bits(6),
        Finite::pair("Wide", &Finite::bits(4), &colour),
    ];
    let palette = |(index, key): (usize, Rc<Finite>)| {
        let set = Finite::array(&key, &boolean).unwrap();
        let mut all = [&key, &set, &set, &set, &bits, &colour]
            .map(Rc::clone)
            .to_vec();
        all.push(Finite::option(&format!("MaybeSet{index}"), &set));
        all.push(Finite::pair(&format!("SetAndFlag{index}"), &set, &boolean));
        all.extend(Finite::array(&key, &colour));
        all.extend(Finite::array(&boolean, &set));
        let [boolean, bits, modes] = [&boolean, &bits, &modes].map(Rc::clone);
        Palette {
            boolean,
            bits,
            modes,
            key,
            set,
            all,
        }
    };
    keys.into_iter().enumerate().map(palette).collect()
}
