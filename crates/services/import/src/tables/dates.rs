//! Dates and times. Each becomes the number that its digits spell, largest unit first, so that it has
//! an order and can still be read: 1 April 2024 is 20240401.

use chrono::{Datelike, NaiveDate, NaiveDateTime, TimeDelta, Timelike};
use refute_events::tables::{CHOOSE_DATES, DateOrder};
use serde::{Deserialize, Serialize};

use crate::names::excerpt;

const PLAIN_FORMATS: [&str; 12] = [
    "%Y-%m-%d",
    "%Y/%m/%d",
    "%Y.%m.%d",
    "%d.%m.%Y",
    "%d %B %Y",
    "%d. %B %Y",
    "%d-%B-%Y",
    "%d%b%Y",
    "%B %d, %Y",
    "%B %d %Y",
    "%d-%b-%y",
    "%d %b %y",
];
const DAY_FIRST: [&str; 4] = ["%d/%m/%Y", "%d-%m-%Y", "%d/%m/%y", "%d-%m-%y"];
const MONTH_FIRST: [&str; 4] = ["%m/%d/%Y", "%m-%d-%Y", "%m/%d/%y", "%m-%d-%y"];
/// `%Y` takes any number for a year.
const YEARS: std::ops::RangeInclusive<i32> = 1000..=9999;
/// What a day is worth beside the digits of a time.
const DAY: f64 = 1e6;

/// Which digits a column's numbers have.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Scale {
    /// `hhmmss`
    Time,
    /// `YYYYMMDD`
    Date,
    /// `YYYYMMDDhhmmss`
    DateAndTime,
}

/// What the cells of a column say of the order of day and month.
#[derive(Clone, Default)]
pub struct Votes {
    /// The first cell, and its line, that must have its day first; its month first; or neither.
    first: [Option<(String, u64)>; 3],
}

impl Votes {
    pub fn add(&mut self, text: &str, line: u64) {
        let mut parts = text.splitn(3, ['/', '-']).map(|it| it.parse::<u8>().ok());
        let (Some(Some(one)), Some(Some(other))) = (parts.next(), parts.next()) else { return };
        let kind = if one > 12 {
            0
        } else if other > 12 {
            1
        } else {
            2
        };
        if self.first[kind].is_none() && one != other && scale_of(text).is_some() {
            self.first[kind] = Some((excerpt(text), line));
        }
    }

    /// The order that some cell has for certain.
    pub fn shown(&self) -> Option<DateOrder> {
        let [day, month, _] = &self.first;
        day.as_ref().map(|_| DateOrder::DayFirst).or(month.as_ref().map(|_| DateOrder::MonthFirst))
    }

    /// A cell that reads both ways and its line, if no other settles it.
    pub fn doubt(&self) -> Option<&(String, u64)> {
        self.first[2].as_ref().filter(|_| self.shown().is_none())
    }

    /// `None` if it makes no difference.
    pub fn order(
        &self,
        file: &str,
        otherwise: Option<DateOrder>,
    ) -> Result<Option<DateOrder>, String> {
        match (&self.first, self.doubt()) {
            ([Some((day, line)), Some((month, other)), _], _) => Err(format!(
                "{file}: `{day}` on line {line} has its day first, and `{month}` on line {other} \
                 its month. Write all the dates in one way."
            )),
            (_, Some((text, line))) if otherwise.is_none() => Err(format!(
                "{file}, line {line}: `{text}` could have its day or its month first, and no other \
                 cell says which. {CHOOSE_DATES}, or write them as in 2024-04-30."
            )),
            (_, Some(_)) => Ok(otherwise),
            (_, None) => Ok(self.shown()),
        }
    }
}

/// The least that holds this cell, if it is a date or a time in some order.
pub fn scale_of(text: &str) -> Option<Scale> {
    let orders = [DateOrder::DayFirst, DateOrder::MonthFirst];
    match orders.into_iter().find_map(|order| moment(text, order)) {
        Some(it) if it.num_seconds_from_midnight() == 0 => Some(Scale::Date),
        Some(_) => Some(Scale::DateAndTime),
        None => clock(text).filter(|it| it.1.is_empty()).map(|_| Scale::Time),
    }
}

impl Scale {
    pub fn read(self, text: &str, order: Option<DateOrder>) -> Option<f64> {
        if self == Self::Time {
            return clock(text).filter(|it| it.1.is_empty()).map(|it| time_digits(it.0));
        }
        let moment = moment(text, order.unwrap_or(DateOrder::DayFirst))?;
        let (date, time) = (date_digits(moment.date()), moment.num_seconds_from_midnight());
        Some(if self == Self::Date { date } else { date * DAY + time_digits(time) })
    }

    /// A threshold need not spell a date. This writes the nearest one that it lets through.
    pub fn write(self, threshold: f64, is_upper: bool) -> String {
        let (first, seconds_a_unit, units) = match self {
            Self::Time => (None, 1, 1000 * 3600),
            Self::Date => (NaiveDate::from_ymd_opt(1000, 1, 1), 86_400, 3_287_181),
            Self::DateAndTime => (NaiveDate::from_ymd_opt(1000, 1, 1), 1, 3_287_181 * 86_400),
        };
        let text = |count: i64| match first {
            None => format!("{:02}:{:02}:{:02}", count / 3600, count / 60 % 60, count % 60),
            Some(first) => {
                let moment =
                    NaiveDateTime::from(first) + TimeDelta::seconds(count * seconds_a_unit);
                if self == Self::Date { moment.date().to_string() } else { moment.to_string() }
            }
        };
        // Bisects for the first that is past the threshold, or not before it.
        let (mut low, mut high) = (0, units);
        while low < high {
            let middle = (low + high) / 2;
            let number = self.read(&text(middle), None).unwrap_or(f64::INFINITY);
            let is_past = if is_upper { number > threshold } else { number >= threshold };
            (low, high) = if is_past { (low, middle) } else { (middle + 1, high) };
        }
        text((low - i64::from(is_upper)).max(0))
    }
}

fn date_digits(date: NaiveDate) -> f64 {
    f64::from(date.year() as u32 * 10_000 + date.month() * 100 + date.day())
}

fn time_digits(seconds: u32) -> f64 {
    f64::from(seconds / 3600 * 10_000 + seconds / 60 % 60 * 100 + seconds % 60)
}

/// In UTC, if it says its zone. A month alone is its first day.
fn moment(text: &str, order: DateOrder) -> Option<NaiveDateTime> {
    let has_parts =
        text.contains(['-', '/', ' ']) || text.matches('.').count() == 2 || text.len() == 9;
    (has_parts && text.contains(|it: char| it.is_ascii_digit())).then_some(())?;
    let ordered = if order == DateOrder::DayFirst { DAY_FIRST } else { MONTH_FIRST };
    // `1.2.10` is a version.
    let short = (text.find(' ').unwrap_or(text.len()) == 8).then_some("%d.%m.%y");
    let whole = |format: &str| {
        let (date, rest) = NaiveDate::parse_and_remainder(text, format).ok()?;
        YEARS.contains(&date.year()).then_some(())?;
        let Some(time) = rest.strip_prefix(['T', ' ', ',']) else {
            return rest.is_empty().then(|| date.into());
        };
        let (seconds, zone) = clock(time.trim_start())?;
        let seconds = i64::from(seconds) - offset(zone)?;
        NaiveDateTime::from(date).checked_add_signed(TimeDelta::seconds(seconds))
    };
    let month = |format: &str| {
        let date = NaiveDate::parse_from_str(&format!("{text} 1"), format).ok()?;
        // `2023-4` may be a quarter, and `1990-91` is a season.
        (YEARS.contains(&date.year()) && text.len() > 6).then(|| date.into())
    };
    let day = PLAIN_FORMATS.into_iter().chain(ordered).chain(short).find_map(whole);
    day.or_else(|| ["%Y-%m %d", "%B %Y %d", "%B-%Y %d"].into_iter().find_map(month))
}

/// The seconds of `h:mm` or `h:mm:ss`, and what follows. A duration may have over 24 hours.
fn clock(text: &str) -> Option<(u32, &str)> {
    let end =
        text.find(|it: char| !it.is_ascii_digit() && !":.".contains(it)).unwrap_or(text.len());
    let (digits, rest) = (text[..end].split('.').next()?, text[end..].trim_start());
    let (hours, digits) = digits.split_once(':').filter(|it| it.0.len() <= 3)?;
    let (minutes, seconds) = digits.split_once(':').unwrap_or((digits, "00"));
    let sixtieths =
        |it: &str| it.parse::<u32>().ok().filter(|number| it.len() == 2 && *number < 60);
    let hours: u32 = hours.parse().ok()?;
    let (hours, rest) = match rest.split_at_checked(2) {
        Some((half, rest)) if half.eq_ignore_ascii_case("am") => (hours % 12, rest),
        Some((half, rest)) if half.eq_ignore_ascii_case("pm") => (hours % 12 + 12, rest),
        _ => (hours, rest),
    };
    Some((3600 * hours + 60 * sixtieths(minutes)? + sixtieths(seconds)?, rest.trim_start()))
}

/// The seconds by which a zone such as `Z` or `+02:00` is ahead of UTC.
fn offset(zone: &str) -> Option<i64> {
    match zone {
        "" | "Z" | "UTC" | "GMT" => Some(0),
        _ if zone.len() == 3 => offset(&format!("{zone}:00")),
        _ => zone.parse::<chrono::FixedOffset>().ok().map(|it| it.local_minus_utc().into()),
    }
}
