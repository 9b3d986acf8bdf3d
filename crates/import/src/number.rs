//! Numbers, as programs and people spell them.

use crate::text::decode;

/// Takes a decimal comma too.
#[inline]
pub(crate) fn number(cell: &[u8]) -> Option<f64> {
    plain(cell).or_else(|| loose(cell))
}

/// The fast path. Gives the same values as `str::parse`.
#[inline]
fn plain(cell: &[u8]) -> Option<f64> {
    // Up to 15 digits and these powers are exact in an f64, so one division rounds correctly.
    const POWERS_OF_TEN: [f64; 16] =
        [1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];
    let (sign, mut rest) = cell.strip_prefix(b"-").map_or((1.0, cell), |rest| (-1.0, rest));
    let (mut digits, mut decimals) = (0, 0);
    let whole = take_digits(&mut rest, &mut digits);
    if let [b'.' | b',', fraction @ ..] = rest
        && !fraction.is_empty()
    {
        rest = fraction;
        decimals = take_digits(&mut rest, &mut digits);
    }
    (rest.is_empty() && whole > 0 && whole + decimals < POWERS_OF_TEN.len())
        .then(|| sign * digits as f64 / POWERS_OF_TEN[decimals])
}

/// Appends the leading digits to `value`, and counts them.
#[inline]
pub(crate) fn take_digits(rest: &mut &[u8], value: &mut i64) -> usize {
    let length = rest.len();
    while let [digit @ b'0'..=b'9', tail @ ..] = *rest {
        *value = value.wrapping_mul(10).wrapping_add(i64::from(digit - b'0'));
        *rest = tail;
    }
    length - rest.len()
}

#[cold]
fn loose(cell: &[u8]) -> Option<f64> {
    if !cell.iter().any(u8::is_ascii_digit) || cell.ends_with(b",") || cell.contains(&b':') {
        return None;
    }
    let text = decode(cell).replace('−', "-");
    let text = text.trim_start_matches('\'').trim_end_matches('°');
    let (whole, fraction) = split_at_decimal_mark(text);
    let mut groups = whole.split([',', '.', '\'', '’', ' ', '\u{a0}', '\u{202f}']);
    let mut digits = groups.next()?.to_owned();
    for group in groups {
        if group.len() != 3 || !digits.trim_start_matches('-').starts_with(|first| matches!(first, '1'..='9'))
        {
            return None;
        }
        digits += group;
    }
    let text = fraction.map_or(digits.clone(), |fraction| format!("{digits}.{fraction}"));
    text.parse().ok().filter(|number: &f64| number.is_finite())
}

/// The last point or comma is the decimal mark, unless it recurs and so parts thousands.
fn split_at_decimal_mark(text: &str) -> (&str, Option<&str>) {
    match text.rfind([',', '.']) {
        Some(at) if !text[..at].contains(&text[at..=at]) => (&text[..at], Some(&text[at + 1..])),
        _ => (text, None),
    }
}

/// The digits after the decimal mark.
pub(crate) fn decimals(cell: &[u8]) -> usize {
    cell.iter().rev().position(|byte| matches!(byte, b'.' | b',')).unwrap_or(0)
}

/// Whether it reads as 1234 in one country and as 1.234 in another.
pub(crate) fn may_be_grouped(cell: &[u8], mark: u8) -> bool {
    let digits = cell.strip_prefix(b"-").unwrap_or(cell);
    (5..=7).contains(&digits.len()) && digits[0] != b'0' && digits[digits.len() - 4] == mark
}

/// As a spreadsheet writes a long number, such as 1.21124E+09, which has lost its last digits.
pub(crate) fn is_rounded(cell: &[u8]) -> bool {
    let exponent = cell.windows(2).position(|pair| pair.eq_ignore_ascii_case(b"e+"));
    exponent.is_some_and(|at| cell[..at].iter().filter(|byte| byte.is_ascii_digit()).count() < 10)
        && number(cell).is_some()
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::number;

    #[test]
    fn spellings() {
        for text in ["-1234.5", "-1234,5", "−1234.5", "-1,234.5", "-1.234,5", "-1 234,5", "-1.2345e3"] {
            assert_eq!(number(text.as_bytes()), Some(-1234.5), "{text}");
        }
        for text in ["", "-", "1,", "1.2.3", "12 5", "NaN", "inf", "1e999", "2008-05-17", "10:00"] {
            assert_eq!(number(text.as_bytes()), None, "{text}");
        }
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

        #[test]
        fn it_agrees_with_the_standard_parser(cell in r"-?[0-9]{1,3}(\.[0-9]{0,18})?") {
            prop_assert_eq!(number(cell.as_bytes()), cell.parse().ok());
        }
    }
}
