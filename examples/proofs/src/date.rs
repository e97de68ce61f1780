//! Dates in the Gregorian calendar.

use z3_dsl::Z3Tuple;
use z3_dsl_verify::{assume, property, symbolic};

/// A date from the year 1 on.
#[derive(Z3Tuple, Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Date {
    pub(crate) year: u16,
    pub(crate) month: u8,
    pub(crate) day: u8,
}

/// Whether the year has 366 days.
#[symbolic]
pub fn is_leap(year: u16) -> bool {
    year.is_multiple_of(4) && (!year.is_multiple_of(100) || year.is_multiple_of(400))
}

#[symbolic]
impl Date {
    const MONTH_LENGTHS: [u8; 12] = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];

    fn month_length(self) -> u8 {
        Self::MONTH_LENGTHS[usize::from(self.month - 1)]
            + u8::from(self.month == 2 && is_leap(self.year))
    }

    /// Whether the calendar has this day.
    pub fn is_valid(self) -> bool {
        self.year >= 1
            && (1..=12).contains(&self.month)
            && (1..=self.month_length()).contains(&self.day)
    }

    /// The next day, if its year can be represented.
    pub fn tomorrow(self) -> Option<Self> {
        Some(match self {
            Self { day, .. } if day < self.month_length() => Self {
                day: day + 1,
                ..self
            },
            Self {
                year, month: 12, ..
            } => Self {
                year: year.checked_add(1)?,
                month: 1,
                day: 1,
            },
            Self { year, month, .. } => Self {
                year,
                month: month + 1,
                day: 1,
            },
        })
    }

    /// Numbers the days with no table and no loop. Its years start in March, so a leap day is last.
    pub fn day_number(self) -> u32 {
        let year = u32::from(self.year) - u32::from(self.month <= 2);
        let month = (u32::from(self.month) + 9) % 12;
        365 * year + year / 4 - year / 100
            + year / 400
            + (153 * month + 2) / 5
            + u32::from(self.day)
    }
}

#[property]
pub fn tomorrow_is_a_later_date(date: Date) {
    assume!(date.is_valid());
    assert!(
        date.tomorrow()
            .is_none_or(|next| next.is_valid() && next > date)
    );
}

/// These years have a leap day, and a century that lacks one.
#[property]
pub fn day_numbers_are_consecutive(date: Date) {
    assume!(date.is_valid() && (2096..=2100).contains(&date.year));
    assert_eq!(date.tomorrow().unwrap().day_number(), date.day_number() + 1);
}
