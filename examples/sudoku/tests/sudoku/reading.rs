use sudoku::{FirstSymbol, Hints, Size};

use crate::{
    FROM_A, FROM_ONE, FROM_ZERO, PUZZLE, SMALL, SMALL_SOLUTION, SOLUTION, most, pattern, puzzle,
};

/// Each puzzle on one line, and each fault as its message.
fn read_with(input: impl AsRef<[u8]>, hints: Hints) -> Vec<String> {
    let show = |entry: Result<sudoku::Puzzle, sudoku::Fault>| match entry {
        Ok(puzzle) => sudoku::one_line(&puzzle.grid, puzzle.symbols),
        Err(fault) => fault.to_string(),
    };
    sudoku::read(input.as_ref(), hints)
        .into_iter()
        .map(show)
        .collect()
}

fn read(input: impl AsRef<[u8]>) -> Vec<String> {
    read_with(input, Hints::default())
}

#[track_caller]
fn assert_starts(input: &str, starts: &[&str]) {
    let found = read(input);
    let fits = found.len() == starts.len()
        && found
            .iter()
            .zip(starts)
            .all(|(found, start)| found.starts_with(start));
    assert!(fits, "{input}\ngave {found:#?}\nnot {starts:#?}");
}

/// A one-line puzzle as rows, each with its line end.
fn rows(puzzle: &str, separator: &str, blank: &str) -> Vec<String> {
    let cells: Vec<_> = puzzle
        .chars()
        .map(|c| {
            if c == '.' {
                blank.to_owned()
            } else {
                c.to_string()
            }
        })
        .collect();
    cells
        .chunks(cells.len().isqrt())
        .map(|row| row.join(separator) + "\n")
        .collect()
}

fn grid(puzzle: &str, separator: &str, blank: &str) -> String {
    rows(puzzle, separator, blank).concat()
}

#[test]
fn one_puzzle_a_line() {
    for (puzzle, solution) in [(PUZZLE, SOLUTION), (SMALL, SMALL_SOLUTION)] {
        for blank in [".", "0", "_", "*"] {
            let p = puzzle.replace('.', blank);
            for input in [
                format!("{p}\n\n  {p}  "),
                format!("{p}:1:{solution}\n{p} # 12 clues"),
                format!("00015097c6c3 {p}  7.2\n0123456789abcdef {p} 3"),
                format!("quizzes,solutions\n{p},{solution}\n,\n\"{p}\",\"{solution}\","),
                format!("id;solution;puzzle;rating\n1;{solution};{p};2,5\n2;{solution};{p};3"),
                format!("id,puzzle,clues,rating\n1,{p},4,2\n2,{p},,"),
            ] {
                assert_eq!(read(&input), [puzzle, puzzle], "{input}");
            }
        }
    }
    for input in [
        grid(PUZZLE, "", "."),
        grid(PUZZLE, " ", "0"),
        grid(PUZZLE, ",", "0"),
    ] {
        assert_eq!(read(input.replace('\n', " ")), [PUZZLE]);
    }
    assert_eq!(read(SOLUTION), [SOLUTION]);
}

#[test]
fn rows_with_any_separator_and_anything_between_grids() {
    let forms = [
        ("", "."),
        ("", "0"),
        (" ", "_"),
        (" ", "*"),
        (",", ""),
        (";", ""),
        ("\t", ""),
        (", ", "0"),
        (" | ", "."),
    ];
    let betweens = [
        "",
        "\n",
        " \n\n",
        "# 123456789\n",
        "Grid 02\n",
        "Grid 0002\n",
        "easy\n",
        "2.\n",
        "Set 3 of 12, 2031-05-17\n",
        "=====\n",
    ];
    for puzzle in [
        PUZZLE,
        SMALL,
        &pattern(4, FROM_ONE, most),
        &pattern(5, FROM_A, most),
    ] {
        for (separator, blank) in forms {
            for between in betweens {
                let grid = grid(puzzle, separator, blank);
                let input = format!("{between}{grid}{between}{grid}");
                assert_eq!(read(&input), [puzzle, puzzle], "{input}");
            }
        }
    }
}

#[test]
fn ruled_grids_and_bands() {
    for line in [
        PUZZLE,
        SMALL,
        &pattern(4, FROM_ZERO, most),
        &pattern(5, FROM_ONE, most),
    ] {
        let puzzle = puzzle(line);
        let ruled = sudoku::ruled(&puzzle.grid, puzzle.symbols) + "\n";
        let bands = ruled.replace(['+', '-', '|'], "");
        let drawn = ruled.replace('+', "┼").replace('-', "─").replace('|', "│");
        for input in [ruled.replace(' ', ""), ruled, bands, drawn] {
            assert_eq!(read(input.repeat(2)), [line, line], "{input}");
        }
    }
}

#[test]
fn tables_from_other_programs() {
    let wrapped = |separator, blank, open: &str, close: &str| -> String {
        let wrap = |row: &String| [open, row.trim_end_matches('\n'), close, "\n"].concat();
        rows(PUZZLE, separator, blank).iter().map(wrap).collect()
    };
    let csv = grid(PUZZLE, ",", "");
    for input in [
        wrapped("\",\"", "", "\"", "\""),
        wrapped(",", "", "", ","),
        wrapped(", ", "0", "  [", "],"),
        wrapped(" | ", " ", "| ", " |"),
        format!("sep=,\nSunday,,,,,,,,\n,,,,,,,,\n{csv},,,,,,,,\n,,,,,,,,\n"),
        format!("A,B,C,D,E,F,G,H,I\n{csv}"),
        format!("c1,c2,c3,c4,c5,c6,c7,c8,c9\n{csv}"),
        format!("```csv\n{csv}```\n"),
        csv.replace('7', "7.0"),
        csv.replace('7', "7.00E+00"),
    ] {
        assert_eq!(read(&input), [PUZZLE], "{input}");
    }
    assert_eq!(read(format!("{csv},,,,,,,,\n").repeat(9)), [PUZZLE; 9]);
}

#[test]
fn numbers_above_nine_in_scientific_notation() {
    let row = |row| {
        let cells: Vec<_> = (0..16)
            .map(|column| (row * 4 + row / 4 + column) % 16 + 1)
            .map(|digit| format!("{digit}"))
            .collect();
        cells.join(",") + "\n"
    };
    let csv: String = (0..16).map(row).collect();
    let expected = csv.trim().replace([',', '\n'], " ");
    for thirteen in ["1.3E+01", "1.300000000000000000e+01", "13.0"] {
        assert_eq!(read(csv.replace("13", thirteen)), [expected.as_str()]);
    }
    assert_starts(
        &csv.replacen("13", "1.35E+01", 1),
        &["line 1: cell 13: \"1.35E+01\""],
    );
}

#[test]
fn a_row_of_bare_separators_may_be_part_of_a_grid() {
    let top_empty = ".........".to_owned() + &PUZZLE[9..];
    for separator in [",", "\t"] {
        assert_eq!(
            read(grid(&top_empty, separator, "").repeat(2)),
            [top_empty.as_str(); 2]
        );
    }
    let (doubtful, clear) = (grid(&top_empty, ",", ""), grid(PUZZLE, ",", ""));
    assert_starts(
        &format!("{doubtful},,,,,,,,\n{clear}"),
        &["lines 1-10: the empty row above or", PUZZLE],
    );
}

#[test]
fn encodings_and_line_ends() {
    let text = format!("Rätsel für Sonntag\n{}", grid(PUZZLE, "\t", ""));
    for text in [
        text.replace('\n', "\r\n"),
        text.replace('\n', "\r"),
        format!("\u{feff}{text}"),
    ] {
        assert_eq!(read(&text), [PUZZLE]);
        for bytes in [u16::to_le_bytes, u16::to_be_bytes] {
            assert_eq!(
                read(text.encode_utf16().flat_map(bytes).collect::<Vec<_>>()),
                [PUZZLE]
            );
        }
    }
    assert_eq!(
        read([b"R\xe4tsel 1\n", PUZZLE.as_bytes()].concat()),
        [PUZZLE]
    );
    assert_starts("PK\x03\x04\x14\0\0\0", &["line 1: this is not text"]);
}

#[test]
fn every_alphabet_gives_the_same_grid() {
    for box_side in [4, 5] {
        let expected = puzzle(&pattern(box_side, FROM_ONE, most)).grid;
        for symbols in [FROM_ONE, FROM_ZERO, FROM_A] {
            let line = pattern(box_side, symbols, most);
            assert_eq!(puzzle(&line).grid, expected);
            assert_eq!(puzzle(&line.to_lowercase()).grid, expected);
            assert_eq!(read(&line), [line]);
        }
        let line = pattern(box_side, FROM_ONE, most);
        assert_eq!(puzzle(&line.replace('.', "0")).grid, expected);

        let number = |c: char| c.to_digit(36).map_or("_".to_owned(), |n| n.to_string());
        let numbers: Vec<_> = line.chars().map(number).collect();
        let rows: Vec<_> = numbers
            .chunks(box_side * box_side)
            .map(|row| row.join(" "))
            .collect();
        let decimal = puzzle(&rows.join("\n"));
        assert_eq!(decimal.grid, expected);
        for written in
            [sudoku::ruled, sudoku::one_line].map(|write| write(&decimal.grid, decimal.symbols))
        {
            assert!(written.contains(" 16 "));
            assert_eq!(puzzle(&written).grid, expected);
        }
    }
}

#[test]
fn a_zero_in_doubt_is_a_fault_until_the_user_says() {
    let line = pattern(4, FROM_ZERO, |_| true);
    assert_starts(&line, &["line 1: 0 could be a blank or a value"]);
    let with = |first| {
        read_with(
            &line,
            Hints {
                first_symbol: Some(first),
                size: None,
            },
        )
    };
    assert_eq!(with(FirstSymbol::Zero), [line.as_str()]);
    assert_eq!(with(FirstSymbol::One), [line.replace('0', ".")]);
    assert_starts(&pattern(3, FROM_ZERO, most), &["line 1: 0 could be"]);
}

#[test]
fn clues_that_fit_two_alphabets_get_a_note() {
    let line = pattern(4, FROM_ONE, most);
    assert_eq!(puzzle(&line).note, None);
    assert!(
        puzzle(&line.replace('G', "."))
            .note
            .unwrap()
            .contains("both 1-9A-G and 0-9A-F")
    );
}

#[test]
fn sixteen_lines_of_sixteen() {
    assert_eq!(
        read("1..1............\n".repeat(16)),
        ["1..1............"; 16]
    );
    let input = format!("{SMALL}\n").repeat(16);
    assert_starts(&input, &["lines 1-16: these could be 4x4 puzzles or"]);
    let with = |size| {
        read_with(
            &input,
            Hints {
                size: Some(size),
                first_symbol: None,
            },
        )
    };
    assert_eq!(with(Size::Four), [SMALL; 16]);
    assert_eq!(with(Size::Sixteen), [SMALL.repeat(16)]);

    assert_starts(
        &format!("{SMALL}\n1.....7.........\n{SMALL}"),
        &[SMALL, "line 2: 7 in row 2, column 3 is not", SMALL],
    );
    let mut short = rows(&pattern(4, FROM_ONE, most), "", ".");
    short.splice(..2, [format!("{SMALL}\n")]);
    assert_starts(
        &short.concat(),
        &["lines 1-15: 15 rows, where a 16x16 grid has 16"],
    );
}

#[test]
fn a_broken_line_is_named_and_the_others_go_on() {
    let short = &PUZZLE[1..];
    for (line, message) in [
        (short.to_owned(), "line 2: 80 cells"),
        (format!("{PUZZLE}1"), "line 2: 82 cells"),
        (format!("{short} 3"), "line 2: 80 cells"),
        (format!("puzzle 12 {short}"), "line 2: 80 cells"),
        (
            format!("{short},{SOLUTION}"),
            "line 2: 80 cells, where a 9x9 puzzle has 81",
        ),
        (
            format!("{SOLUTION},{short}"),
            "line 2: 80 cells, where a 9x9 puzzle has 81",
        ),
        (
            format!(",{SOLUTION}"),
            "line 2: this line has a complete grid, but no puzzle",
        ),
        (
            format!("#N/A,{SOLUTION}"),
            "line 2: this line has a complete grid, but no puzzle",
        ),
        (
            format!("?{short},{SOLUTION}"),
            "line 2: cell 1: \"?\" is neither",
        ),
        (format!("６{short}"), "line 2: cell 1: \"６\" is neither"),
        (
            PUZZLE.replace('.', "x"),
            "line 2: X in row 1, column 2 is not",
        ),
        (PUZZLE.replace('.', "-"), "line 2: cell 2: \"-\" is neither"),
        (
            format!("{PUZZLE} {PUZZLE}"),
            "line 2: 2 fields could be the puzzle",
        ),
        (
            "6.0394E+80,6.13949E+80".to_owned(),
            "line 2: 6.0394E+80 is a rounded number",
        ),
        (SMALL[1..].to_owned(), "line 2: 15 cells"),
        (
            pattern(4, FROM_A, most)[1..].to_owned(),
            "line 2: 255 cells",
        ),
    ] {
        assert_starts(
            &format!("{PUZZLE}\n{line}\n{PUZZLE}"),
            &[PUZZLE, message, PUZZLE],
        );
    }
}

#[test]
fn a_broken_grid_is_named_and_the_others_go_on() {
    for (separator, blank, third_row, message) in [
        ("", ".", "", "lines 11-18: 8 rows, where a 9x9 grid has 9"),
        ("", ".", "...6..81.\n...6..81.\n", "lines 11-20: 10 rows"),
        ("", ".", "...6..81\n", "line 13: 8 cells"),
        ("", ".", "...6..8l.\n", "line 13: L in row 3, column 8"),
        (
            " ",
            ".",
            ". . . 6 . . 81 . .\n",
            "line 13: 81 in row 3, column 7",
        ),
        (
            ",",
            "",
            ",,,,6,,,8,1,\n",
            "line 13: 10 fields, but line 11 has 9",
        ),
        (
            ",",
            "",
            ",,,about 6,,,8,1,\n",
            "line 13: cell 4: \"about 6\"",
        ),
        (",", "", ",,,NaN,,,8,1,\n", "line 13: cell 4: \"NaN\""),
    ] {
        let good = grid(PUZZLE, separator, blank);
        let mut bad = rows(PUZZLE, separator, blank);
        third_row.clone_into(&mut bad[2]);
        assert_starts(
            &format!("{good}\n{}\n{good}", bad.concat()),
            &[PUZZLE, message, PUZZLE],
        );
    }
}

#[test]
fn rows_of_different_grids_are_never_joined() {
    let rows = rows(PUZZLE, "", ".");
    assert_starts(
        &(rows[1..].concat() + &rows.concat()),
        &["lines 1-17: 17 rows"],
    );
    assert_starts(
        &format!("{}Page 2\n{}", rows[..4].concat(), rows[4..].concat()),
        &[
            "lines 1-4: 4 rows, where a 9x9 grid has 9; line 5 reads as a heading",
            "lines 6-10: 5 rows",
        ],
    );
    let bands: Vec<_> = rows.chunks(3).map(<[String]>::concat).collect();
    let (two, three) = (bands[1..].join("\n"), bands.join("\n"));
    assert_starts(&format!("{two}\n{three}"), &["lines 1-19: 15 rows"]);
    assert_starts(&format!("{two}\n\n{three}"), &["lines 1-7: 6 rows", PUZZLE]);
}

/// Whatever one slip does to a puzzle, the puzzle does not vanish and its neighbours are unharmed.
#[test]
fn no_slip_loses_a_puzzle() {
    for form in [
        format!("{PUZZLE}\n"),
        grid(PUZZLE, "", "."),
        grid(PUZZLE, " ", "0"),
        grid(PUZZLE, ",", ""),
    ] {
        for at in 0..form.len() - 1 {
            for slip in ["", "é", "oo", "1,"] {
                let damaged = [&form[..at], slip, &form[at + 1..]].concat();
                let found = read(format!("{PUZZLE}\n{damaged}{PUZZLE}"));
                assert!(found.len() >= 3, "{damaged}");
                assert_eq!(
                    [&found[0], &found[found.len() - 1]],
                    [PUZZLE; 2],
                    "{damaged}"
                );
            }
        }
    }
}
