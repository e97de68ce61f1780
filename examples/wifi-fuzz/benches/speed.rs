//! Times the generator against bare solving and against Z3 alone, and watches its memory.
//!
//! `cargo bench -p wifi-fuzz`

use std::error::Error;
use std::hint::black_box;
use std::time::{Duration, Instant};

use wifi_fuzz::compare::Method;
use wifi_fuzz::model::SIZES;
use wifi_fuzz::{Frames, Sizes};
use z3_dsl::prelude::*;

type Result<T> = std::result::Result<T, Box<dyn Error>>;

type Part = fn() -> Result<()>;

const SEED: u64 = 1;

/// The model's lengths and their sum, written by hand for a plain solver.
struct Bare {
    solver: Solver,
    lengths: Vec<Term<Int>>,
    size: Term<Int>,
}

impl Bare {
    fn new() -> Result<Self> {
        const FIXED: usize = 24 + 20 * 2 + 1 + 26 + 1 + 22 + 12;
        let mut solver = Solver::new();
        let mut steps = |least: u8, greatest: u8, step: u8| -> Result<Term<Int>> {
            let count = fresh::<Int>();
            solver.assert(smt!(0 <= count <= (greatest - least) / step))?;
            Ok(smt!(least + step * count))
        };
        let mut lengths = Vec::new();
        for (least, greatest) in [(0, 32), (1, 8), (0, 255), (1, 255), (2, 255), (1, 255)] {
            lengths.push(steps(least, greatest, 1)?);
        }
        for (least, greatest) in [(2, 255), (0, 32), (3, 255), (4, 255)] {
            lengths.push(steps(least, greatest, 1)?);
        }
        lengths.extend([steps(1, 255, 2)?, steps(7, 253, 6)?, steps(4, 13, 3)?]);
        let (odd, station) = (steps(0, 3, 1)?, steps(30, 254, 4)?);
        let has_station = fresh::<Bool>();
        lengths.push(smt!(if odd < 2 { 1 + 2 * odd } else { 3 + 2 * odd }));
        lengths.push(smt!(if has_station { station } else { 22 }));
        let size = smt!(FIXED + sum(..lengths));
        Ok(Self {
            solver,
            lengths,
            size,
        })
    }

    /// Push, check, model, pop. It reads no value and makes no frame.
    fn solve(&mut self, bytes: usize) -> Result<Model> {
        let size = &self.size;
        let mut scope = self.solver.scope();
        scope.assert(smt!(size == bytes))?;
        Ok(scope.solve()?.ok_or("every valid size has lengths")?)
    }
}

fn timed<T>(work: impl FnOnce() -> Result<T>) -> Result<Duration> {
    let start = Instant::now();
    black_box(work()?);
    Ok(start.elapsed())
}

fn take(frames: &mut Frames, count: usize) -> Result<()> {
    for frame in frames.take(count) {
        black_box(frame?);
    }
    Ok(())
}

fn new_sizes() -> Result<()> {
    println!(
        "A frame of a new size, over all {} sizes (target: at most 3x)",
        SIZES.count()
    );
    let (mut bare, mut frames) = (Bare::new()?, Frames::new(&Sizes::default(), SEED)?);
    let (mut ours, mut theirs) = (Vec::new(), Vec::new());
    for size in SIZES {
        ours.push(timed(|| take(&mut frames, 1))?);
        theirs.push(timed(|| bare.solve(size))?);
    }
    ours.sort();
    theirs.sort();
    for percent in [50, 99] {
        let [ours, theirs] = [&ours, &theirs].map(|times| times[times.len() * percent / 100]);
        let ratio = ours.div_duration_f64(theirs);
        println!("  p{percent}: {ours:.0?}; bare push/check/model/pop {theirs:.0?}; {ratio:.2}x");
    }
    Ok(())
}

fn streams() -> Result<()> {
    const FRAMES: u32 = 200_000;
    const SOLVES: u32 = 2_000;
    println!("A stream of {FRAMES} frames at one size, set-up included (target: at least 20x)");
    for size in [180, 300, 1500, 2700] {
        let mut bare = Bare::new()?;
        bare.solve(size)?;
        let mut solve = || Ok(bare.solve(size)?.get::<Vec<u8>>(&bare.lengths)?);
        let solves = timed(|| (0..SOLVES).try_for_each(|_| solve().map(drop)))? / SOLVES;
        let sizes = size.to_string().parse()?;
        let ours = timed(|| take(&mut Frames::new(&sizes, SEED)?, FRAMES as usize))? / FRAMES;
        let ratio = solves.div_duration_f64(ours);
        println!(
            "  {size} bytes: {ours:.1?} a frame; one solve for the lengths {solves:.0?}; {ratio:.0}x"
        );
    }
    Ok(())
}

fn against_z3_alone() -> Result<()> {
    println!("Frames a minute, against Z3 alone (target: at least 1,000x)");
    for size in [175, 180, 200] {
        let ours = Method::Ours
            .measure(size, SEED, Duration::from_secs(1))?
            .rate();
        let alone = Method::Z3.measure(size, SEED, Duration::from_secs(8))?;
        match (alone.frames, alone.rate()) {
            (0, _) => println!(
                "  {size} bytes: {ours:.0}; Z3 alone none in {:.0?}",
                alone.time
            ),
            (_, rate) => println!(
                "  {size} bytes: {ours:.0}; Z3 alone {rate:.0}; {:.0}x",
                ours / rate
            ),
        }
    }
    Ok(())
}

fn resident() -> String {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let amount = status.lines().find_map(|line| line.strip_prefix("VmRSS:"));
    amount.map_or("unknown", str::trim).to_owned()
}

fn memory() -> Result<()> {
    println!("Resident memory after 100,000, 500,000 and 1,000,000 frames (target: flat)");
    for sizes in ["1500", "175..=2767"] {
        let mut frames = Frames::new(&sizes.parse()?, SEED)?;
        let mut amounts = Vec::new();
        for count in [100_000, 400_000, 500_000] {
            take(&mut frames, count)?;
            amounts.push(resident());
        }
        println!("  {sizes} bytes: {}", amounts.join(", "));
    }
    Ok(())
}

fn main() -> Result<()> {
    let args: Vec<_> = std::env::args().skip(1).collect();
    // `cargo test --all-targets` starts this program too, but without the flag.
    if !args.iter().any(|arg| arg == "--bench") {
        return Ok(());
    }
    let parts: [(&str, Part); 4] = [
        ("new", new_sizes),
        ("stream", streams),
        ("memory", memory),
        ("alone", against_z3_alone),
    ];
    for (name, part) in parts {
        if args.len() == 1 || args.iter().any(|arg| arg == name) {
            part()?;
        }
    }
    Ok(())
}
