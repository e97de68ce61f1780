//! Lets `smt!` apply its own `.len()` and `.is_some()` to parameters.

use z3_dsl::__private::parameter::{
    Aspect, LengthOnly, LengthParameter, Operand, OptionParameter, PresenceOnly,
};

use super::Optional;
use super::sequence::Sequence;

impl<P> Operand for Optional<P> {
    type Kind = OptionParameter;
    type Value = Aspect<PresenceOnly>;

    fn value(&self) -> &Self::Value {
        self.operand.value()
    }
}

impl<P> Operand for Sequence<P> {
    type Kind = LengthParameter;
    type Value = Aspect<LengthOnly>;

    fn value(&self) -> &Self::Value {
        self.operand.value()
    }
}
