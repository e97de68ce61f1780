//! Adding and taking back constraints, and repeating a stream.

use z3_dsl::Error;
use z3_dsl::prelude::*;
use z3_dsl_generate::Generator;

use crate::{Packet, distinct};

fn channels(packets: impl Iterator<Item = z3_dsl::Result<Packet>>) -> Vec<u8> {
    let packets: Vec<_> = packets.take(100).map(Result::unwrap).collect();
    distinct(&packets, |packet| packet.channel)
}

#[test]
fn an_unsatisfiable_constraint_is_an_error_at_once() {
    let too_long = Generator::<Packet>::new(1, |p| smt!(p.name.len() + p.body.len() == 288));
    assert_eq!(too_long.unwrap_err(), Error::Unsatisfiable);
    let odd = Generator::<Packet>::new(1, |p| smt!(2 * p.name.len() + 4 * p.body.len() == 101));
    assert_eq!(odd.unwrap_err(), Error::Unsatisfiable);
}

#[test]
fn constraints_are_taken_back() -> z3_dsl::Result<()> {
    let mut packets = Generator::<Packet>::new(1, |p| smt!(p.channel > 10))?;
    {
        let mut even = packets.scope(|p| smt!(p.channel % 2 == 0))?;
        assert_eq!(channels(&mut even), [12, 14]);
        assert_eq!(
            even.push(|p| smt!(p.channel == 13)),
            Err(Error::Unsatisfiable)
        );
        assert_eq!(channels(&mut even), [12, 14]);
        even.push(|p| smt!(p.channel < 14))?;
        assert_eq!(channels(&mut even), [12]);
    }
    assert_eq!(channels(&mut packets), [11, 12, 13, 14]);
    packets.push(|p| smt!(p.channel == 13))?;
    assert_eq!(channels(&mut packets), [13]);
    assert!(packets.pop());
    assert!(!packets.pop());
    assert_eq!(channels(&mut packets), [11, 12, 13, 14]);
    Ok(())
}

#[test]
fn a_seed_gives_one_stream_whatever_else_the_thread_has_solved() {
    // Z3 takes part in both: the first is sparse, and the second has a variable of its own.
    let stream = |seed| {
        let mut packets = Generator::<Packet>::unconstrained(seed).unwrap();
        let sparse = packets.scope(|p| smt!(p.name.len() * p.body.len() == 720 + p.channel));
        let mut all: Vec<_> = sparse.unwrap().take(40).collect();
        all.extend(
            packets
                .scope(|p| smt!(<k: Int> p.body.len() == 7 * k + p.channel))
                .unwrap()
                .take(10),
        );
        all
    };
    let first = stream(5);
    assert!(first.iter().all(Result::is_ok));
    assert_ne!(first, stream(6));
    assert_eq!(first, stream(5));
    assert_eq!(first, std::thread::spawn(move || stream(5)).join().unwrap());
}

#[test]
fn a_very_deep_constraint_does_not_overflow_the_stack() {
    let mut packets = Generator::<Packet>::unconstrained(1).unwrap();
    let deep = packets.scope(|p| {
        let sum = (0..100_000).fold(p.channel.clone(), |sum, _| smt!(sum + 1));
        smt!(sum == 100_005)
    });
    assert_eq!(channels(deep.unwrap()), [5]);
}
