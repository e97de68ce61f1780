//! Classifying one line, without looking at its neighbours.

use std::borrow::Cow;

use super::cells::Mark;
use super::prose::{is_prose, looks_like_cells};
use crate::Size;

pub(super) enum Line {
    Empty,
    Comment,
    /// A horizontal line of a ruled grid.
    Rule,
    /// A title, a heading or a CSV header.
    Prose,
    /// A row of a grid. One of 16 cells may also be a whole 4x4 puzzle.
    Row(Size, Row),
    /// A row that cannot be read, and why.
    BrokenRow(String),
    Record(Record),
    /// A one-line puzzle that cannot be read, and why.
    BrokenRecord(String),
}

pub(super) struct Row {
    pub(super) marks: Vec<Mark>,
    /// The number of fields, if some are empty. In such a row only the count can reveal a stray
    /// separator.
    pub(super) fields: Option<usize>,
    /// Whether the line holds only separators, which is also how spreadsheets save an empty line.
    pub(super) bare: bool,
}

/// A line with a whole puzzle, perhaps among other fields.
pub(super) struct Record {
    pub(super) size: Size,
    /// Each field that is as long as a grid.
    pub(super) grids: Vec<Result<Vec<Mark>, String>>,
    /// Why a complete grid on this line is more likely the answer to a puzzle that was lost.
    pub(super) lost_puzzle: Option<String>,
}

const SEPARATORS: [char; 4] = ['\t', ';', ',', '|'];
const SPREADSHEET_ERRORS: [&str; 6] = ["#N/A", "#VALUE!", "#REF!", "#DIV/0!", "#NUM!", "#NAME?"];

pub(super) fn classify(line: &str) -> Line {
    let content = without_comment(line);
    if content.len() < line.len() && content.trim().is_empty() {
        return Line::Comment;
    }
    if is_rule(content) {
        return Line::Rule;
    }
    let content: String = content
        .chars()
        .map(|c| match c {
            '"' | '\'' | '[' | ']' | '(' | ')' | '{' | '}' => ' ',
            '│' | '┃' | '║' => '|',
            other => other,
        })
        .collect();
    let tokens = split(&content, |c| SEPARATORS.contains(&c));
    separated(&content)
        .or_else(|| tokens.is_empty().then_some(Line::Empty))
        .or_else(|| spaced(&tokens, &content))
        .or_else(|| record(&content))
        .unwrap_or_else(|| unreadable(&tokens))
}

fn without_comment(line: &str) -> &str {
    let starts_comment = |&at: &usize| {
        line[..at]
            .chars()
            .next_back()
            .is_none_or(char::is_whitespace)
            && !SPREADSHEET_ERRORS
                .iter()
                .any(|error| line[at..].starts_with(error))
    };
    let start = line
        .match_indices('#')
        .map(|(at, _)| at)
        .find(starts_comment);
    &line[..start.unwrap_or(line.len())]
}

fn is_rule(line: &str) -> bool {
    let is_stroke = |c: char| "-=─━═".contains(c);
    let is_joint = |c: char| "+|*.:' \t".contains(c) || ('\u{2500}'..='\u{257f}').contains(&c);
    line.contains(is_stroke) && line.chars().all(|c| is_stroke(c) || is_joint(c))
}

fn split(text: &str, is_separator: impl Fn(char) -> bool) -> Vec<&str> {
    text.split(|c: char| c.is_whitespace() || is_separator(c))
        .filter(|token| !token.is_empty())
        .collect()
}

fn characters(token: &str) -> impl Iterator<Item = &str> {
    token.split_inclusive(|_| true)
}

fn marks<'a>(cells: impl IntoIterator<Item = &'a str>) -> Result<Vec<Mark>, String> {
    let parse =
        |(index, cell)| Mark::parse(cell).map_err(|cause| format!("cell {}: {cause}", index + 1));
    cells.into_iter().enumerate().map(parse).collect()
}

/// Reads a line with one cell in each field, where a blank may be an empty field.
fn separated(content: &str) -> Option<Line> {
    let separator = SEPARATORS
        .into_iter()
        .max_by_key(|&c| content.matches(c).count())?;
    let framed = content
        .trim()
        .strip_prefix('|')
        .and_then(|rest| rest.strip_suffix('|'));
    let fields: Vec<_> = framed
        .unwrap_or(content)
        .split(separator)
        .map(str::trim)
        .map(|field| {
            if separator == '|' {
                field.into()
            } else {
                whole_number(field)
            }
        })
        .collect();
    let fields: Vec<&str> = fields.iter().map(AsRef::as_ref).collect();
    let cells = match fields.split_last() {
        Some((&"", rest)) if is_cell_count(rest.len()) => rest,
        _ if is_cell_count(fields.len()) => &fields[..],
        _ => return None,
    };
    // A long field is a puzzle or a row, and a lone word in the first is a title.
    let odd = cells
        .iter()
        .filter(|cell| Mark::parse(cell).is_err())
        .count();
    let is_title = odd == 1 && cells[1..].iter().all(|cell| cell.is_empty());
    let holds_many = |cell: &&str| {
        cell.len() >= 9 && looks_like_cells(cell) || split(cell, |_| false).len() >= 4
    };
    if 4 * odd > cells.len() || is_title || cells.iter().any(holds_many) {
        return None;
    }
    of_cells(cells, cells.contains(&"").then_some(fields.len()))
}

/// A number in plain digits, if a spreadsheet or a data-frame library wrote it as `13.0` or `1.3E+01`.
fn whole_number(field: &str) -> Cow<'_, str> {
    let has_zero_fraction = field
        .split_once('.')
        .is_some_and(|(_, zeros)| !zeros.is_empty() && zeros.bytes().all(|b| b == b'0'));
    let is_float = field.starts_with(|c: char| c.is_ascii_digit())
        && (has_zero_fraction || field.contains('+'));
    let plain = is_float.then(|| Some(field.parse::<f64>().ok()?.to_string()));
    match plain.flatten() {
        Some(plain) if plain.parse::<u8>().is_ok() => plain.into(),
        _ => field.into(),
    }
}

/// Cells with spaces between them, or run together by box or by row.
fn spaced(tokens: &[&str], content: &str) -> Option<Line> {
    let width = tokens[0].chars().count();
    let count = width * tokens.len();
    let is_group = |size: Size| [size.box_side(), size.side()].contains(&width);
    let sizes = [Size::with_side(count), Size::with_cells(count)];
    // If groups could differ in length, a trailing rating could hide a missing cell.
    if sizes.into_iter().flatten().any(is_group)
        && tokens.iter().all(|token| token.chars().count() == width)
    {
        let cells: Vec<_> = tokens.iter().flat_map(|token| characters(token)).collect();
        return of_cells(&cells, None);
    }
    // Where fields are separated, empty ones count: `1,,2,,3,,4` is no row of four.
    let has_empty_field = content
        .trim()
        .trim_end_matches(SEPARATORS)
        .split(['\t', ';', ','])
        .any(|field| field.trim().is_empty());
    let odd = tokens
        .iter()
        .filter(|token| Mark::parse(token).is_err())
        .count();
    let has_puzzle = tokens.iter().any(|token| token.len() >= 12);
    if has_empty_field || has_puzzle || 4 * odd > tokens.len() {
        return None;
    }
    of_cells(tokens, None)
}

fn is_cell_count(count: usize) -> bool {
    Size::with_side(count).or(Size::with_cells(count)).is_some()
}

/// A row or a whole puzzle, by the number of its cells.
fn of_cells(cells: &[&str], fields: Option<usize>) -> Option<Line> {
    let marks = marks(cells.iter().copied());
    let Some(size) = Size::with_side(cells.len()) else {
        let size = Size::with_cells(cells.len())?;
        if cells.iter().all(|cell| cell.is_empty()) {
            return Some(Line::Empty);
        }
        if fields.is_some_and(|fields| fields > cells.len()) {
            return Some(Line::BrokenRecord(format!(
                "{} fields, where a {size} puzzle has {}",
                cells.len() + 1,
                cells.len()
            )));
        }
        return Some(Line::Record(Record {
            size,
            grids: vec![marks],
            lost_puzzle: None,
        }));
    };
    if spells_a_word(size, cells) {
        return Some(Line::Prose);
    }
    let bare = cells.iter().all(|cell| cell.is_empty());
    Some(marks.map_or_else(Line::BrokenRow, |marks| {
        Line::Row(
            size,
            Row {
                marks,
                fields,
                bare,
            },
        )
    }))
}

/// Whether cells are a word such as `easy` that is as long as a row by chance, or column letters.
fn spells_a_word(size: Size, cells: &[&str]) -> bool {
    let highest = if size.side() > 9 {
        size.top_digit() + 9
    } else {
        9
    };
    let is_symbol = |cell| Mark::parse(cell).is_ok_and(|mark| mark.value() <= Some(highest));
    cells.iter().all(|cell| cell.chars().count() == 1)
        && cells.iter().filter(|cell| !is_symbol(cell)).count() >= 3
        && is_prose(&[&cells.concat()])
}

/// Reads a line that has a whole puzzle in one field.
fn record(content: &str) -> Option<Line> {
    let fields = split(content, |c| c == ':' || SEPARATORS.contains(&c));
    let length = |field: &str| field.chars().count();
    let longest = fields
        .iter()
        .filter(|field| looks_like_cells(field))
        .map(|field| length(field))
        .max()?;
    // A hash or a damaged solution may be longer than a small puzzle, but not by much.
    let size = Size::ALL.into_iter().rev().find(|size| {
        2 * size.cells() > longest
            && fields
                .iter()
                .any(|field| length(field) == size.cells() && looks_like_cells(field))
    })?;
    let (grids, others): (Vec<&str>, Vec<&str>) = fields
        .iter()
        .partition(|field| length(field) == size.cells());

    let damaged = others
        .iter()
        .find(|field| 2 * length(field) > size.cells() && looks_like_cells(field));
    let lost_puzzle = match damaged {
        Some(field) => rounded(field).or_else(|| {
            Some(format!(
                "{} cells, where a {size} puzzle has {}",
                length(field),
                size.cells()
            ))
        }),
        None if content.trim_start_matches(' ').starts_with(grids[0]) => None,
        None => Some("this line has a complete grid, but no puzzle before it".to_owned()),
    };
    let grids = grids
        .into_iter()
        .map(|grid| marks(characters(grid)))
        .collect();
    Some(Line::Record(Record {
        size,
        grids,
        lost_puzzle,
    }))
}

/// The cause, if a spreadsheet has taken a puzzle for a number.
fn rounded(field: &str) -> Option<String> {
    (field.to_ascii_uppercase().contains("E+") && field.parse::<f64>().is_ok())
        .then(|| format!("{field} is a rounded number; have the spreadsheet keep puzzles as text"))
}

/// A line that is neither a row nor a puzzle.
fn unreadable(tokens: &[&str]) -> Line {
    if is_prose(tokens) {
        return Line::Prose;
    }
    if let Some(cause) = tokens.iter().copied().find_map(rounded) {
        return Line::BrokenRecord(cause);
    }
    let pieces = tokens.iter().flat_map(|token| token.split(':'));
    let longest = pieces.map(|piece| piece.chars().count()).max().unwrap_or(0);
    let found = match longest {
        ..=2 => format!("{} filled fields", tokens.len()),
        3..=11 => format!(
            "{} cells",
            tokens
                .iter()
                .map(|token| token.chars().count())
                .sum::<usize>()
        ),
        _ => format!("{longest} cells"),
    };
    let cause = format!(
        "{found} make no row (4, 9, 16 or 25 cells, evenly spaced) and no puzzle (16, 81, 256 or 625); \
         start the line with # if it is a comment"
    );
    if longest.max(tokens.len()) > 40 {
        Line::BrokenRecord(cause)
    } else {
        Line::BrokenRow(cause)
    }
}
