//! Every puzzle that is read can be written and read back.

#![no_main]

use sudoku::{Hints, one_line, read, ruled};

libfuzzer_sys::fuzz_target!(|file: &[u8]| {
    for puzzle in read(file, Hints::default()).into_iter().flatten() {
        for write in [one_line, ruled] {
            let text = write(&puzzle.grid, puzzle.symbols);
            // A refusal is allowed: without its neighbours, a puzzle's symbols can be ambiguous.
            let entries = read(text.as_bytes(), Hints::default());
            assert!(!entries.is_empty(), "{text}");
            for again in entries.into_iter().flatten() {
                assert_eq!(write(&again.grid, again.symbols), text);
            }
        }
    }
});
