//! How names are spelt in SMT-LIB, which cannot say every name.

use std::collections::HashSet;
use std::sync::LazyLock;

use z3_dsl_syntax::text::{is_simple_symbol, is_symbol_character};

use crate::untyped::operators::is_operator;

/// What SMT-LIB, Z3 or cvc5 give a meaning to, besides our operators. These stay reserved
/// even between bars.
const RESERVED: &str = "\
    ! _ as let exists forall match par lambda choice is update root-obj BINARY DECIMAL HEXADECIMAL \
    NUMERAL STRING assert echo exit pop push reset include simplify reset-assertions set-info \
    set-logic set-option -> if_then_else && equals equiv ~ /0 div0 mod0 rem0 ^0 iand \
    sin cos tan csc sec cot asin acos atan atan2 arcsin arccos arctan arctan2 arccsc arcsec arccot \
    sinh cosh tanh asinh acosh atanh exp log ln sqrt pi euler \
    bv bit0 bit1 bit2bool mkbv nat2bv bvsdiv0 bvudiv0 bvsrem0 bvurem0 bvsmod0 bvultbv bvsltbv bvite \
    map as-array set-has-size card eqrange char Char tuple bag sep pto wand witness \
    update-field partial-order linear-order tree-order piecewise-linear-order transitive-closure \
    Bool bool Proof Int Real Complex BitVec Array Set FiniteSet FiniteField Seq String StringSequence \
    Unicode RegEx RegLan FloatingPoint RoundingMode Float16 Float32 Float64 Float128 \
    List Tuple Bag Table Relation";

/// Whole families of operators and commands, of which each solver release has more.
const RESERVED_PREFIXES: &str = "\
    @ . str. seq. re. fp. char. int. real. complex. set. bag. rel. table. tuple. sep. ff. dt. \
    is- check-s declare- define- get- block-model";

fn is_reserved(name: &str) -> bool {
    static WORDS: LazyLock<HashSet<&str>> = LazyLock::new(|| RESERVED.split(' ').collect());
    WORDS.contains(name) || is_operator(name) || has_reserved_start(name)
}

/// Z3 reads `-1` and `-1x` as numbers, and some readers do not let bars change that.
fn has_reserved_start(name: &str) -> bool {
    let mut prefixes = RESERVED_PREFIXES.split(' ');
    prefixes.any(|prefix| name.starts_with(prefix))
        || matches!(name.as_bytes(), [b'-', b'0'..=b'9', ..])
}

/// Whether every reader takes the name, between bars, for a user's symbol.
pub(crate) fn is_writable(name: &str) -> bool {
    let is_unwritable = |c: char| c.is_control() || matches!(c, '|' | '\\');
    !name.is_empty() && !name.contains(is_unwritable) && !is_reserved(name)
}

/// What stands before `!` and a number in the stand-in for a name. The whole needs no bars.
pub(crate) fn stem(name: &str) -> String {
    let simple = |c| if is_symbol_character(c) { c } else { '_' };
    let stem: String = name.chars().map(simple).collect();
    if is_simple_symbol(&stem) && !has_reserved_start(&stem) {
        stem
    } else {
        format!("_{stem}")
    }
}

/// The name without a final `!` and number, as fresh names and stand-ins have.
pub(crate) fn unnumbered(name: &str) -> &str {
    match name.rsplit_once('!') {
        Some((stem, number)) if number.parse::<u64>().is_ok() => stem,
        _ => name,
    }
}

/// Whether `written` is `name`, or a stand-in for it.
pub(crate) fn can_stand_for(written: &str, name: &str) -> bool {
    written == name || (unnumbered(written) != written && unnumbered(written) == stem(name))
}
