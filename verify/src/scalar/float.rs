//! An `f32` or `f64` that may depend on the inputs.

use z3_dsl::{DynTerm, smt};

use super::{Int, IntType, Truth, WELL_SORTED, apply, apply_indexed};

#[derive(Clone, PartialEq)]
pub(crate) enum Float {
    /// The encoding. Inputs, constants and changes of sign keep every bit, even those of a NaN.
    Bits(Int),
    /// A result of arithmetic. Z3 has one NaN and Rust leaves the sign and payload of a computed
    /// one open, so `nan` is its encoding in that case, and has a variable of its own.
    Number { term: DynTerm, nan: Int },
}

/// Evaluates an expression over known floats as `f32` or as `f64`, whichever they are.
macro_rules! on_host {
    ($width:expr, |$($name:ident),*| $result:expr) => {
        if $width == 32 {
            $(let $name = f32::from_bits(u32::try_from($name).expect(WELL_SORTED));)*
            u128::from($result.to_bits())
        } else {
            $(let $name = f64::from_bits(u64::try_from($name).expect(WELL_SORTED));)*
            u128::from($result.to_bits())
        }
    };
}

/// The widths of the exponent and of the significand.
fn format(width: u32) -> [u32; 2] {
    if width == 32 { [8, 24] } else { [11, 53] }
}

fn infinity(width: u32) -> u128 {
    let [exponent, significand] = format(width);
    ((1 << exponent) - 1) << (significand - 1)
}

fn any_nan(width: u32) -> Int {
    let bits = IntType::unsigned(width).fresh();
    let is_infinite = bits.field(0, format(width)[1] - 1).is_zero();
    let nan = bits.or(&bits.like(infinity(width)));
    nan.or(&bits.ty.of_truth(&is_infinite))
}

fn nearest() -> DynTerm {
    apply("RNE", [])
}

impl Float {
    /// The float of this width that is nearest to `number`.
    #[expect(clippy::cast_possible_truncation, reason = "rounding is wanted")]
    pub(crate) fn of(width: u32, number: f64) -> Self {
        let bits = match width {
            32 => (number as f32).to_bits().into(),
            _ => number.to_bits().into(),
        };
        Self::Bits(IntType::unsigned(width).of(bits))
    }

    pub(crate) fn like(&self, number: f64) -> Self {
        Self::of(self.width(), number)
    }

    /// A NaN of the same width, with any sign and payload.
    pub(crate) fn any_nan(&self) -> Self {
        Self::computed(self.width(), self.like(f64::NAN).term())
    }

    /// The result of an operation, from its term.
    pub(crate) fn computed(width: u32, term: DynTerm) -> Self {
        let nan = any_nan(width);
        Self::Number { term, nan }
    }

    /// The result of an operation, from its encoding on this machine.
    fn folded(width: u32, bits: u128) -> Self {
        let float = Self::Bits(IntType::unsigned(width).of(bits));
        match float.is_nan().known() {
            Some(false) => float,
            _ => Self::computed(width, float.term()),
        }
    }

    pub(crate) fn width(&self) -> u32 {
        let (Self::Bits(bits) | Self::Number { nan: bits, .. }) = self;
        bits.ty.width
    }

    fn known_bits(&self) -> Option<u128> {
        match self {
            Self::Bits(bits) => bits.known(),
            Self::Number { .. } => None,
        }
    }

    fn known(&self) -> Option<f64> {
        let bits = self.known_bits()?;
        Some(match self.width() {
            32 => f32::from_bits(bits.try_into().ok()?).into(),
            _ => f64::from_bits(bits.try_into().ok()?),
        })
    }

    pub(crate) fn term(&self) -> DynTerm {
        match self {
            Self::Bits(bits) => apply_indexed("to_fp", &format(self.width()), [&bits.term()]),
            Self::Number { term, .. } => term.clone(),
        }
    }

    pub(crate) fn bits(&self) -> Int {
        match self {
            Self::Bits(bits) => bits.clone(),
            Self::Number { term, nan } => {
                let number = nan.ty.open(apply("fp.to_ieee_bv", [term]));
                Int::select(&self.is_nan(), nan, &number)
            }
        }
    }

    pub(crate) fn select(condition: &Truth, then: &Self, otherwise: &Self) -> Self {
        let (Self::Bits(a) | Self::Number { nan: a, .. }) = then;
        let (Self::Bits(b) | Self::Number { nan: b, .. }) = otherwise;
        match (condition.known(), then, otherwise) {
            (Some(false), ..) => otherwise.clone(),
            (None, Self::Bits(_), Self::Bits(_)) => Self::Bits(Int::select(condition, a, b)),
            (None, ..) if then != otherwise => Self::Number {
                term: condition.select_term(&then.term(), &otherwise.term()),
                nan: Int::select(condition, a, b),
            },
            _ => then.clone(),
        }
    }

    fn test(&self, operator: &str, on_host: fn(f64) -> bool) -> Truth {
        match self.known() {
            Some(number) => Truth::Known(on_host(number)),
            None => Truth::open(apply(operator, [&self.term()])),
        }
    }

    pub(crate) fn is_nan(&self) -> Truth {
        self.test("fp.isNaN", f64::is_nan)
    }

    pub(crate) fn is_infinite(&self) -> Truth {
        self.test("fp.isInfinite", f64::is_infinite)
    }

    pub(crate) fn is_sign_negative(&self) -> Truth {
        self.bits().bit(self.width() - 1)
    }

    fn compare(&self, operator: &str, other: &Self, on_host: fn(&f64, &f64) -> bool) -> Truth {
        match self.known().zip(other.known()) {
            Some((a, b)) => Truth::Known(on_host(&a, &b)),
            None => Truth::open(apply(operator, [&self.term(), &other.term()])),
        }
    }

    pub(crate) fn equals(&self, other: &Self) -> Truth {
        self.compare("fp.eq", other, f64::eq)
    }

    pub(crate) fn less(&self, other: &Self) -> Truth {
        self.compare("fp.lt", other, f64::lt)
    }

    pub(crate) fn at_most(&self, other: &Self) -> Truth {
        self.compare("fp.leq", other, f64::le)
    }

    fn change_sign(&self, operator: &str, change: fn(&Int, &Int) -> Int) -> Self {
        let sign = IntType::unsigned(self.width()).of(1 << (self.width() - 1));
        match self {
            Self::Bits(bits) => Self::Bits(change(bits, &sign)),
            Self::Number { term, nan } => Self::Number {
                term: apply(operator, [term]),
                nan: change(nan, &sign),
            },
        }
    }

    pub(crate) fn neg(&self) -> Self {
        self.change_sign("fp.neg", Int::xor)
    }

    pub(crate) fn abs(&self) -> Self {
        self.change_sign("fp.abs", |bits, sign| bits.and(&sign.not()))
    }

    /// `name` is that of the method of `Add`, `Sub`, `Mul`, `Div` or `Rem`.
    pub(crate) fn arithmetic(&self, name: &str, other: &Self) -> Self {
        let width = self.width();
        if let Some((a, b)) = self.known_bits().zip(other.known_bits()) {
            let bits = on_host!(width, |a, b| match name {
                "add" => a + b,
                "sub" => a - b,
                "mul" => a * b,
                "div" => a / b,
                _ => a % b,
            });
            return Self::folded(width, bits);
        }
        let (a, b) = (self.term(), other.term());
        let term = match (name, width) {
            ("rem", 32) => remainder::<8, 24>(&a, &b),
            ("rem", _) => remainder::<11, 53>(&a, &b),
            _ => apply(&format!("fp.{name}"), [&nearest(), &a, &b]),
        };
        Self::computed(width, term)
    }

    pub(crate) fn sqrt(&self) -> Self {
        let width = self.width();
        match self.known_bits() {
            Some(a) => Self::folded(width, on_host!(width, |a| a.sqrt())),
            None => Self::computed(width, apply("fp.sqrt", [&nearest(), &self.term()])),
        }
    }

    pub(crate) fn mul_add(&self, factor: &Self, addend: &Self) -> Self {
        let (width, operands) = (self.width(), [self, factor, addend]);
        if let [Some(a), Some(b), Some(c)] = operands.map(Self::known_bits) {
            return Self::folded(width, on_host!(width, |a, b, c| a.mul_add(b, c)));
        }
        let [a, b, c] = operands.map(Self::term);
        Self::computed(width, apply("fp.fma", [&nearest(), &a, &b, &c]))
    }

    /// Rounds to a whole number by an SMT-LIB mode, which is what `on_host` does.
    pub(crate) fn round(&self, mode: &str, on_host: fn(f64) -> f64) -> Self {
        if let Some(number) = self.known().filter(|number| !number.is_nan()) {
            return self.like(on_host(number));
        }
        let term = apply("fp.roundToIntegral", [&apply(mode, []), &self.term()]);
        Self::computed(self.width(), term)
    }

    /// As `as`.
    pub(crate) fn cast(&self, width: u32) -> Self {
        match self.known().filter(|number| !number.is_nan()) {
            _ if width == self.width() => self.clone(),
            Some(number) => Self::of(width, number),
            None => {
                let term = apply_indexed("to_fp", &format(width), [&nearest(), &self.term()]);
                Self::computed(width, term)
            }
        }
    }

    /// As `as`.
    #[expect(clippy::cast_precision_loss, reason = "rounding is wanted")]
    pub(crate) fn from_int(int: &Int, width: u32) -> Self {
        let signed = int.known_signed().filter(|_| int.ty.is_signed);
        match (signed, int.known(), width) {
            (Some(number), _, 32) => Self::of(width, (number as f32).into()),
            (Some(number), ..) => Self::of(width, number as f64),
            (_, Some(number), 32) => Self::of(width, (number as f32).into()),
            (_, Some(number), _) => Self::of(width, number as f64),
            _ => {
                let operator = if int.ty.is_signed {
                    "to_fp"
                } else {
                    "to_fp_unsigned"
                };
                Self::Number {
                    term: apply_indexed(operator, &format(width), [&nearest(), &int.term()]),
                    nan: IntType::unsigned(width).of(0),
                }
            }
        }
    }

    /// As `as`: it rounds towards zero and saturates, and NaN gives 0.
    #[expect(clippy::cast_possible_truncation, clippy::cast_sign_loss)]
    pub(crate) fn to_int(&self, ty: IntType) -> Int {
        let whole = match (self.known(), ty.is_signed) {
            (Some(number), true) => ty.of((number as i128).cast_unsigned()),
            (Some(number), false) => ty.of(number as u128),
            (None, is_signed) => {
                let operator = if is_signed { "fp.to_sbv" } else { "fp.to_ubv" };
                let operands = [&apply("RTZ", []), &self.term()];
                ty.open(apply_indexed(operator, &[ty.width], operands))
            }
        };
        // A power of two is exact, or is past every finite float.
        let exponent = u64::from(ty.width - u32::from(ty.is_signed));
        let above = self.like(f64::from_bits((1023 + exponent) << 52));
        let least = Self::from_int(&ty.min(), self.width());
        let whole = Int::select(&above.at_most(self), &ty.max(), &whole);
        let whole = Int::select(&self.at_most(&least), &ty.min(), &whole);
        Int::select(&self.is_nan(), &ty.of(0), &whole)
    }
}

/// Rust's `%`, which SMT-LIB lacks.
fn remainder<const E: u32, const S: u32>(a: &DynTerm, b: &DynTerm) -> DynTerm {
    let [a, b] = [a, b].map(|term| term.cast::<z3_dsl::Float<E, S>>().expect(WELL_SORTED));
    smt!(a % b).into()
}
