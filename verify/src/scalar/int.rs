//! An integer or a `char` that may depend on the inputs. Arithmetic wraps.

use z3_dsl::{DynSort, DynTerm, Value};

use super::{Truth, WELL_SORTED, apply, apply_indexed};

#[derive(Clone, Copy, PartialEq, Debug)]
pub(crate) struct IntType {
    pub(crate) width: u32,
    pub(crate) is_signed: bool,
    pub(crate) is_char: bool,
}

impl IntType {
    pub(crate) const U8: Self = Self::unsigned(8);
    pub(crate) const U32: Self = Self::unsigned(32);
    pub(crate) const USIZE: Self = Self::unsigned(usize::BITS);
    pub(crate) const CHAR: Self = Self {
        is_char: true,
        ..Self::U32
    };

    pub(crate) const fn new(width: u32, is_signed: bool) -> Self {
        Self {
            width,
            is_signed,
            is_char: false,
        }
    }

    pub(crate) const fn unsigned(width: u32) -> Self {
        Self::new(width, false)
    }

    pub(crate) const fn mask(self) -> u128 {
        u128::MAX >> (128 - self.width)
    }

    /// The number with these low bits.
    pub(crate) const fn of(self, bits: u128) -> Int {
        Int {
            ty: self,
            bound: bits & self.mask(),
            term: None,
        }
    }

    pub(crate) const fn max(self) -> Int {
        self.of(self.mask() >> self.is_signed as u32)
    }

    pub(crate) const fn min(self) -> Int {
        self.of((self.is_signed as u128) << (self.width - 1))
    }

    pub(crate) fn open(self, term: DynTerm) -> Int {
        Int {
            ty: self,
            bound: self.mask(),
            term: Some(term),
        }
    }

    /// The same as [`open`](Self::open), but a numeral becomes a known number.
    pub(crate) fn of_term(self, term: DynTerm) -> Int {
        match term.value() {
            Some(Value::BitVec { value, .. }) => self.of(value.try_into().expect(WELL_SORTED)),
            _ => self.open(term),
        }
    }

    pub(crate) fn fresh(self) -> Int {
        self.open(DynTerm::fresh(
            &DynSort::bit_vec(self.width).expect(WELL_SORTED),
        ))
    }

    /// 1 or 0.
    pub(crate) fn of_truth(self, truth: &Truth) -> Int {
        Int::select(truth, &self.of(1), &self.of(0))
    }
}

#[derive(Clone, PartialEq)]
pub(crate) struct Int {
    pub(crate) ty: IntType,
    /// Without a term, the bits. With one, a number that the bits do not exceed on any path that
    /// uses them, which settles most checks of indices and of overflow without the solver.
    bound: u128,
    term: Option<DynTerm>,
}

impl From<usize> for Int {
    fn from(number: usize) -> Self {
        IntType::USIZE.of(number as u128)
    }
}

/// The number of bits that `number` needs.
fn bit_length(number: u128) -> u32 {
    128 - number.leading_zeros()
}

impl Int {
    pub(crate) fn known(&self) -> Option<u128> {
        self.term.is_none().then_some(self.bound)
    }

    pub(crate) fn known_usize(&self) -> Option<usize> {
        self.known()?.try_into().ok()
    }

    /// The bits of a known number, extended by its sign.
    pub(crate) fn known_signed(&self) -> Option<i128> {
        let unused = 128 - self.ty.width;
        Some((self.known()? << unused).cast_signed() >> unused)
    }

    pub(crate) fn bound(&self) -> u128 {
        self.bound
    }

    /// The same number, which the caller knows to be at most `bound` wherever it is used.
    pub(crate) fn bounded(mut self, bound: u128) -> Self {
        if self.term.is_some() {
            self.bound = self.bound.min(bound);
            self.term.take_if(|_| self.bound == 0);
        }
        self
    }

    pub(crate) fn term(&self) -> DynTerm {
        let numeral = || DynTerm::bit_vec(self.bound, self.ty.width).expect(WELL_SORTED);
        self.term.clone().unwrap_or_else(numeral)
    }

    /// A number of the same type.
    pub(crate) fn like(&self, bits: u128) -> Self {
        self.ty.of(bits)
    }

    fn both(&self, other: &Self) -> Option<(u128, u128)> {
        assert_eq!(self.ty.width, other.ty.width, "{WELL_SORTED}");
        self.known().zip(other.known())
    }

    fn build(&self, operator: &str, other: &Self, bound: Option<u128>) -> Self {
        let term = apply(operator, [&self.term(), &other.term()]);
        self.ty.open(term).bounded(bound.unwrap_or(u128::MAX))
    }

    fn test(&self, operator: &str, other: &Self) -> Truth {
        Truth::open(apply(operator, [&self.term(), &other.term()]))
    }

    pub(crate) fn may_be_negative(&self) -> bool {
        self.bound > self.ty.max().bound
    }

    pub(crate) fn select(condition: &Truth, then: &Self, otherwise: &Self) -> Self {
        match condition.known() {
            Some(false) => otherwise.clone(),
            None if then != otherwise => {
                let term = condition.select_term(&then.term(), &otherwise.term());
                then.ty.open(term).bounded(then.bound.max(otherwise.bound))
            }
            _ => then.clone(),
        }
    }

    pub(crate) fn add(&self, other: &Self) -> Self {
        match self.both(other) {
            Some((a, b)) => self.like(a.wrapping_add(b)),
            None if other.bound == 0 => self.clone(),
            None if self.bound == 0 => other.cast(self.ty),
            None => self.build("bvadd", other, self.bound.checked_add(other.bound)),
        }
    }

    pub(crate) fn sub(&self, other: &Self) -> Self {
        match self.both(other) {
            Some((a, b)) => self.like(a.wrapping_sub(b)),
            None if other.bound == 0 => self.clone(),
            None if self == other => self.like(0),
            None => self.build("bvsub", other, self.known().filter(|&a| a >= other.bound)),
        }
    }

    pub(crate) fn neg(&self) -> Self {
        self.like(0).sub(self)
    }

    pub(crate) fn mul(&self, other: &Self) -> Self {
        match self.both(other) {
            Some((a, b)) => self.like(a.wrapping_mul(b)),
            None if self.known() == Some(1) => other.clone(),
            None if other.known() == Some(1) => self.clone(),
            None => self.build("bvmul", other, self.bound.checked_mul(other.bound)),
        }
    }

    /// The quotient and the remainder, which mean nothing if `other` is zero.
    pub(crate) fn div_rem(&self, other: &Self) -> (Self, Self) {
        if other.bound == 0 {
            return (self.like(0), self.like(0));
        }
        if self.may_be_negative() || other.may_be_negative() {
            return match self.known_signed().zip(other.known_signed()) {
                Some((a, b)) => (
                    self.like(a.wrapping_div(b).cast_unsigned()),
                    self.like(a.wrapping_rem(b).cast_unsigned()),
                ),
                None => (
                    self.build("bvsdiv", other, None),
                    self.build("bvsrem", other, None),
                ),
            };
        }
        if let Some((a, b)) = self.both(other) {
            return (self.like(a / b), self.like(a % b));
        }
        // A divider's circuit grows with the square of its width.
        let narrow = IntType::unsigned(bit_length(self.bound.max(other.bound)));
        let (a, b) = (self.cast(narrow), other.cast(narrow));
        let quotient = a.build("bvudiv", &b, Some(a.bound / b.known().unwrap_or(1)));
        let remainder = a.build("bvurem", &b, Some(a.bound.min(b.bound - 1)));
        (quotient.cast(self.ty), remainder.cast(self.ty))
    }

    pub(crate) fn and(&self, other: &Self) -> Self {
        match self.both(other) {
            Some((a, b)) => self.like(a & b),
            None => self.build("bvand", other, Some(self.bound.min(other.bound))),
        }
    }

    pub(crate) fn or(&self, other: &Self) -> Self {
        match self.both(other) {
            Some((a, b)) => self.like(a | b),
            None if self.bound == 0 => other.clone(),
            None => self.build("bvor", other, self.possible_bits(other)),
        }
    }

    pub(crate) fn xor(&self, other: &Self) -> Self {
        match self.both(other) {
            Some((a, b)) => self.like(a ^ b),
            None if other.bound == 0 => self.clone(),
            None => self.build("bvxor", other, self.possible_bits(other)),
        }
    }

    fn possible_bits(&self, other: &Self) -> Option<u128> {
        u128::MAX.checked_shr((self.bound | other.bound).leading_zeros())
    }

    pub(crate) fn not(&self) -> Self {
        match &self.term {
            None => self.like(!self.bound),
            Some(term) => self.ty.open(apply("bvnot", [term])),
        }
    }

    /// A distance modulo the width, which must be a power of two, in this number's type.
    fn distance(&self, distance: &Self) -> (Self, Option<u32>) {
        let (distance, last) = (distance.cast(self.ty), u128::from(self.ty.width - 1));
        let distance = if distance.bound > last {
            distance.and(&self.like(last))
        } else {
            distance
        };
        let known = distance.known().and_then(|known| known.try_into().ok());
        (distance, known)
    }

    /// As `wrapping_shl`.
    pub(crate) fn shl(&self, distance: &Self) -> Self {
        let (distance, known) = self.distance(distance);
        match (self.known(), known) {
            (_, Some(0)) => self.clone(),
            (Some(bits), Some(known)) => self.like(bits << known),
            _ => {
                let bound = self.bound.checked_mul(1 << distance.bound);
                self.build("bvshl", &distance, bound)
            }
        }
    }

    /// As `wrapping_shr`.
    pub(crate) fn shr(&self, distance: &Self) -> Self {
        let (distance, known) = self.distance(distance);
        match (self.known_signed(), known, self.may_be_negative()) {
            (_, Some(0), _) => self.clone(),
            (Some(bits), Some(known), true) => self.like((bits >> known).cast_unsigned()),
            (Some(_), Some(known), false) => self.like(self.bound >> known),
            (.., true) => self.build("bvashr", &distance, None),
            (.., false) => self.build("bvlshr", &distance, Some(self.bound >> known.unwrap_or(0))),
        }
    }

    pub(crate) fn equals(&self, other: &Self) -> Truth {
        let exceeds = |a: &Self, b: &Self| a.known().is_some_and(|a| a > b.bound);
        match self.both(other) {
            Some((a, b)) => Truth::Known(a == b),
            None if self.term == other.term => Truth::TRUE,
            None if exceeds(self, other) || exceeds(other, self) => Truth::FALSE,
            None => self.test("=", other),
        }
    }

    pub(crate) fn is_zero(&self) -> Truth {
        self.equals(&self.like(0))
    }

    pub(crate) fn less(&self, other: &Self) -> Truth {
        if self.may_be_negative() || other.may_be_negative() {
            return match self.known_signed().zip(other.known_signed()) {
                Some((a, b)) => Truth::Known(a < b),
                None => self.test("bvslt", other),
            };
        }
        match (self.known(), other.known()) {
            (Some(a), _) if a >= other.bound => Truth::FALSE,
            (_, Some(b)) if self.bound < b => Truth::TRUE,
            (_, Some(0)) => Truth::FALSE,
            _ if self.term == other.term => Truth::FALSE,
            _ => self.test("bvult", other),
        }
    }

    pub(crate) fn at_most(&self, other: &Self) -> Truth {
        other.less(self).not()
    }

    /// Whether `low <= self <= high`.
    pub(crate) fn is_between(&self, low: u128, high: u128) -> Truth {
        (self.like(low).at_most(self)).and(&self.at_most(&self.like(high)))
    }

    pub(crate) fn is_negative(&self) -> Truth {
        self.less(&self.like(0))
    }

    /// As `unsigned_abs`.
    pub(crate) fn magnitude(&self) -> Self {
        Self::select(&self.is_negative(), &self.neg(), self).as_unsigned()
    }

    pub(crate) fn min(&self, other: &Self) -> Self {
        let least = Self::select(&other.less(self), other, self);
        if self.ty.is_signed {
            least
        } else {
            least.bounded(self.bound.min(other.bound))
        }
    }

    /// Whether the result of an operation on the two bounds is within the type.
    fn fits(&self, bound: Option<u128>, other: &Self) -> bool {
        let is_natural = !self.may_be_negative() && !other.may_be_negative();
        is_natural && bound.is_some_and(|bound| bound <= self.ty.max().bound)
    }

    pub(crate) fn add_overflows(&self, other: &Self) -> Truth {
        if self.fits(self.bound.checked_add(other.bound), other) {
            return Truth::FALSE;
        }
        let sum = self.add(other);
        if self.ty.is_signed {
            sum.less(self).xor(&other.is_negative())
        } else {
            sum.less(self)
        }
    }

    pub(crate) fn sub_overflows(&self, other: &Self) -> Truth {
        if !self.ty.is_signed {
            self.less(other)
        } else if self.fits(Some(0), other) {
            Truth::FALSE
        } else {
            self.less(&self.sub(other)).xor(&other.is_negative())
        }
    }

    pub(crate) fn mul_overflows(&self, other: &Self) -> Truth {
        if self.fits(self.bound.checked_mul(other.bound), other) {
            return Truth::FALSE;
        }
        let (factor, known) = match (self.known(), other.known()) {
            (_, Some(_)) => (self, other),
            (Some(_), _) => (other, self),
            _ if self.ty.is_signed => return self.test("bvsmulo", other),
            _ => return self.test("bvumulo", other),
        };
        // With one factor known, two comparisons take the place of a multiplier.
        let [high, low] = [self.ty.max(), self.ty.min()].map(|end| end.div_rem(known).0);
        match known.known_signed() {
            Some(0) => Truth::FALSE,
            Some(-1) if self.ty.is_signed => factor.equals(&self.ty.min()),
            Some(..0) if self.ty.is_signed => factor.less(&high).or(&low.less(factor)),
            _ => factor.less(&low).or(&high.less(factor)),
        }
    }

    /// As `as`.
    pub(crate) fn cast(&self, ty: IntType) -> Self {
        let Some(term) = &self.term else {
            let extended = self.known_signed().filter(|_| self.ty.is_signed);
            return ty.of(extended.map_or(self.bound, i128::cast_unsigned));
        };
        let term = match ty.width.checked_sub(self.ty.width) {
            None => apply_indexed("extract", &[ty.width - 1, 0], [term]),
            Some(0) => term.clone(),
            Some(more) if self.may_be_negative() => {
                return ty.open(apply_indexed("sign_extend", &[more], [term]));
            }
            Some(more) => apply_indexed("zero_extend", &[more], [term]),
        };
        ty.open(term).bounded(self.bound)
    }

    pub(crate) fn as_unsigned(&self) -> Self {
        self.cast(IntType::unsigned(self.ty.width))
    }

    /// `width` bits from bit `low` upwards, as an unsigned number.
    pub(crate) fn field(&self, low: u32, width: u32) -> Self {
        let ty = IntType::unsigned(width);
        match &self.term {
            None => ty.of(self.bound >> low),
            Some(term) => (ty.open(apply_indexed("extract", &[low + width - 1, low], [term])))
                .bounded(self.bound >> low),
        }
    }

    pub(crate) fn bit(&self, position: u32) -> Truth {
        self.field(position, 1).is_zero().not()
    }

    /// How many of the low bits can be set.
    pub(crate) fn significant_bits(&self) -> u32 {
        bit_length(self.bound)
    }

    /// The bits of `self` above those of `low`, as an unsigned number.
    pub(crate) fn concat(&self, low: &Self) -> Self {
        let ty = IntType::unsigned(self.ty.width + low.ty.width);
        let bound = self.bound << low.ty.width | low.bound;
        match (&self.term, &low.term) {
            (None, None) => ty.of(bound),
            _ => (ty.open(apply("concat", [&self.term(), &low.term()]))).bounded(bound),
        }
    }

    /// Whether it is a Unicode scalar value.
    pub(crate) fn is_char(&self) -> Truth {
        let code = self.cast(IntType::U32);
        (code.is_between(0, 0xD7FF)).or(&code.is_between(0xE000, 0x10_FFFF))
    }
}
