//! What one line of a Cabspotting file holds.

use edgelab_sim::Fix;

pub(super) enum Row {
    Fix {
        time: u32,
        fix: Fix,
    },
    /// A blank line or a comment.
    Blank,
    /// Column names.
    Header {
        longitude_first: bool,
    },
    /// Words, such as a title.
    Prose,
    Malformed(Fault),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Fault {
    Delimited,
    Shape,
    Swapped,
    NotDegrees,
    Occupied,
    Milliseconds,
    Time,
    CutTime,
}

impl Fault {
    /// Whether the line has the format's four fields, though with a wrong value.
    pub(super) fn has_right_shape(self) -> bool {
        !matches!(self, Self::Delimited | Self::Shape)
    }

    pub(super) fn cause_and_mend(self) -> (&'static str, &'static str) {
        match self {
            Self::Delimited => {
                ("is separated by commas or semicolons, like CSV", "Separate the fields by spaces")
            }
            Self::Shape => (
                "is not four numbers",
                "Write each line as `latitude longitude occupied unixtime`, or copy the file again",
            ),
            Self::Swapped => ("has latitude and longitude swapped", "Put the latitude first"),
            Self::NotDegrees => (
                "has a position that is not in degrees",
                "Give latitudes from -90 to 90 and longitudes from -180 to 180",
            ),
            Self::Occupied => (
                "has a third field (occupied) that is neither 0 nor 1",
                "Order the fields as `latitude longitude occupied unixtime`",
            ),
            Self::Milliseconds => {
                ("has a time in milliseconds or a finer unit", "Convert the times to seconds")
            }
            Self::Time => {
                ("has a time that is not whole Unix seconds", "Write times in full, such as 1211242756")
            }
            Self::CutTime => ("has a timestamp that is cut short", "Download or copy the file again"),
        }
    }
}

pub(super) fn parse(line: &[u8]) -> Row {
    match plain_numbers(line) {
        Some(numbers) => check(numbers),
        None => parse_loosely(&String::from_utf8_lossy(line)),
    }
}

/// The fast path: four plain decimals, a space or tab apart. Gives the same values as `str::parse`.
fn plain_numbers(line: &[u8]) -> Option<[f64; 4]> {
    // Up to 15 digits and these powers are exact in an f64, so one division rounds correctly.
    const POWERS_OF_TEN: [f64; 16] =
        [1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];
    let mut numbers = [0.0; 4];
    let mut rest = line;
    for (index, number) in numbers.iter_mut().enumerate() {
        if index > 0 {
            let [b' ' | b'\t', tail @ ..] = rest else { return None };
            rest = tail;
        }
        let sign = if skip(&mut rest, b'-') { -1.0 } else { 1.0 };
        let mut digits = 0;
        let whole = take_digits(&mut rest, &mut digits);
        let decimals = if skip(&mut rest, b'.') { take_digits(&mut rest, &mut digits) } else { 0 };
        if whole == 0 || whole + decimals >= POWERS_OF_TEN.len() {
            return None;
        }
        *number = sign * digits as f64 / POWERS_OF_TEN[decimals];
    }
    rest.is_empty().then_some(numbers)
}

fn skip(rest: &mut &[u8], byte: u8) -> bool {
    rest.strip_prefix(&[byte]).map(|tail| *rest = tail).is_some()
}

/// Appends the leading digits to `value`, and counts them.
fn take_digits(rest: &mut &[u8], value: &mut i64) -> usize {
    let length = rest.len();
    while let [digit @ b'0'..=b'9', tail @ ..] = *rest {
        *value = value.wrapping_mul(10).wrapping_add(i64::from(digit - b'0'));
        *rest = tail;
    }
    length - rest.len()
}

fn parse_loosely(line: &str) -> Row {
    const DOS_END_OF_FILE: char = '\x1a';
    let is_gap = |char: char| char.is_whitespace() || matches!(char, '"' | DOS_END_OF_FILE);
    let fields: Vec<&str> = line.split(is_gap).filter(|field| !field.is_empty()).collect();
    let numbers: Vec<Option<f64>> = fields.iter().map(|field| number(field)).collect();
    match numbers[..] {
        [] => Row::Blank,
        // A spreadsheet's 1.21124E+09 has lost the time's last digits.
        [Some(_), Some(_), Some(_), Some(_)] if is_rounded(fields[3]) => Row::Malformed(Fault::Time),
        [Some(latitude), Some(longitude), Some(occupied), Some(time)] => {
            check([latitude, longitude, occupied, time])
        }
        [Some(_), Some(_), Some(_), None, ..] if fields[3].contains([':', '-', '/']) => {
            Row::Malformed(Fault::Time)
        }
        _ => classify_text(line, &numbers),
    }
}

fn number(field: &str) -> Option<f64> {
    field.replace(',', ".").replace('−', "-").parse().ok().filter(|number: &f64| number.is_finite())
}

fn is_rounded(time: &str) -> bool {
    let significand = time.split_once(['e', 'E']).map(|(significand, _)| significand);
    significand.is_some_and(|digits| digits.bytes().filter(u8::is_ascii_digit).count() < 10)
}

fn classify_text(line: &str, numbers: &[Option<f64>]) -> Row {
    let lower_case = line.to_lowercase();
    let position_of = |names: &[&str]| {
        lower_case.split(|char: char| !char.is_alphabetic()).position(|word| names.contains(&word))
    };
    let delimited_numbers = line.split([',', ';']).filter_map(|field| number(field.trim())).count();
    // A damaged first fix must not pass for a title.
    let has_timestamp = line.split(|char: char| !char.is_ascii_digit()).any(|digits| digits.len() >= 9);
    match (position_of(&["lat", "latitude"]), position_of(&["lon", "lng", "long", "longitude"])) {
        (Some(latitude), Some(longitude)) => Row::Header { longitude_first: longitude < latitude },
        _ if line.trim_start().starts_with('#') => Row::Blank,
        _ if delimited_numbers >= 2 => Row::Malformed(Fault::Delimited),
        _ if numbers[0].is_none() && numbers.iter().flatten().count() < 3 && !has_timestamp => Row::Prose,
        _ => Row::Malformed(Fault::Shape),
    }
}

fn check([latitude, longitude, occupied, time]: [f64; 4]) -> Row {
    let seconds = time as u32;
    Row::Malformed(if occupied != 0.0 && occupied != 1.0 {
        Fault::Occupied
    } else if time >= 1e11 {
        Fault::Milliseconds
    } else if f64::from(seconds) != time {
        Fault::Time
    } else if let Ok(fix) = Fix::new(seconds.into(), latitude, longitude, occupied == 1.0) {
        return Row::Fix { time: seconds, fix };
    } else if latitude.abs() <= 180.0 && longitude.abs() <= 90.0 {
        Fault::Swapped
    } else {
        Fault::NotDegrees
    })
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

        #[test]
        fn the_fast_path_agrees_with_the_standard_parser(field in r"-?[0-9]{1,3}(\.[0-9]{0,12})?") {
            let line = [field.as_str(); 4].join(" ");
            prop_assert_eq!(super::plain_numbers(line.as_bytes()), Some([field.parse().unwrap(); 4]));
        }
    }
}
