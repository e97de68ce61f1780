//! CRC-32, and running it backwards.

use z3_dsl::prelude::*;
use z3_dsl_verify::{property, symbolic};

const TABLE: [u32; 256] = {
    let (mut table, mut byte) = ([0; 256], 0);
    while byte < 256 {
        table[byte] = shift_out_byte(byte as u32);
        byte += 1;
    }
    table
};

#[symbolic]
const fn shift_out_byte(mut crc: u32) -> u32 {
    let mut bit = 0;
    while bit < 8 {
        crc = (crc >> 1) ^ (0xEDB8_8320 & (crc & 1).wrapping_neg());
        bit += 1;
    }
    crc
}

/// The checksum of zlib and Ethernet. It goes on from that of earlier bytes, or from 0.
#[symbolic]
pub fn crc32(earlier: u32, bytes: &[u8]) -> u32 {
    !bytes
        .iter()
        .fold(!earlier, |crc, &byte| shift_out_byte(crc ^ u32::from(byte)))
}

/// Four bytes that give the message any checksum that is wanted, when they are appended to it.
///
/// # Errors
///
/// If Z3 fails.
pub fn forge(message: &[u8], wanted: u32) -> z3_dsl::Result<[u8; 4]> {
    declare!(suffix: [u8; 4]);
    let call = crc32::symbolic(crc32(0, message), &suffix)?;
    let mut solver = Solver::new();
    solver.assert(smt!(call.value() == wanted))?;
    solver
        .solve()?
        .expect("four bytes reach every checksum")
        .get(&suffix)
}

#[property]
pub fn the_table_does_eight_steps_at_once(crc: u32) {
    assert_eq!(shift_out_byte(crc), TABLE[crc as usize & 0xFF] ^ (crc >> 8));
}

#[test]
fn any_checksum_can_be_forged() -> z3_dsl::Result<()> {
    assert_eq!(crc32(0, b"123456789"), 0xCBF4_3926);
    let message = b"Pay 100 to Mallory";
    let suffix = forge(message, 0xDEAD_BEEF)?;
    assert_eq!(
        crc32(0, &[message.as_slice(), &suffix].concat()),
        0xDEAD_BEEF
    );
    Ok(())
}
