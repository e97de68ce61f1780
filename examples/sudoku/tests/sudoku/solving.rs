use clap::ValueEnum;
use sudoku::{Answer, Encoding, Engine};

use crate::{FROM_ONE, PUZZLE, SMALL, SMALL_SOLUTION, SOLUTION, most, pattern, puzzle};

fn solved(solution: &str, unique: Option<bool>) -> Answer {
    Answer::Solved {
        grid: puzzle(solution).grid,
        unique,
    }
}

#[test]
fn every_encoding_answers_each_puzzle_as_if_it_were_the_first() {
    for &encoding in Encoding::value_variants() {
        let mut engine = Engine::new(encoding, None);
        let mut solve = |text, unique| engine.solve(&puzzle(text).grid, unique).unwrap();
        for _ in 0..2 {
            assert_eq!(solve(SMALL, true), solved(SMALL_SOLUTION, Some(true)));
            assert_eq!(solve(SMALL, false), solved(SMALL_SOLUTION, None));
            assert_eq!(
                solve(SMALL_SOLUTION, true),
                solved(SMALL_SOLUTION, Some(true))
            );
            // No two clues clash, but the first row has no place for a 4.
            assert_eq!(solve("12.....4........", false), Answer::Unsolvable(None));
            // These have exactly two solutions, and all 288.
            for open in [".2.4.4.221434321", "................"] {
                assert!(matches!(
                    solve(open, true),
                    Answer::Solved {
                        unique: Some(false),
                        ..
                    }
                ));
            }
        }
        let half = SOLUTION[..45].to_owned() + &PUZZLE[45..];
        assert_eq!(solve(&half, true), solved(SOLUTION, Some(true)));
    }
}

#[test]
fn one_engine_solves_every_size() {
    let mut engine = Engine::new(Encoding::Bool, None);
    for box_side in 2..=5 {
        let clues = pattern(box_side, FROM_ONE, most);
        let puzzle = puzzle(&clues);
        let Answer::Solved { grid, .. } = engine.solve(&puzzle.grid, false).unwrap() else {
            panic!("{clues} has a solution");
        };
        let solution = sudoku::one_line(&grid, puzzle.symbols);
        assert_eq!(solution.len(), clues.len());
        assert!(
            clues
                .chars()
                .zip(solution.chars())
                .all(|(clue, cell)| cell != '.' && (clue == '.' || clue == cell))
        );
    }
}
