//! Numbers and lists as the log, the inspector and the diagrams word them.

use super::Glyph;

pub fn plural(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

pub fn percent(share: f64) -> String {
    format!("{:.0}%", share * 100.0)
}

/// To so many significant digits, without trailing zeros. `number` is not negative.
pub fn significant(number: f64, digits: i32) -> String {
    match number {
        f64::INFINITY => "∞".to_owned(),
        0.0 => "0".to_owned(),
        ..1e-5 => format!("{number:.0e}"),
        _ => {
            let decimals = (digits - 1 - libm::floor(libm::log10(number)) as i32).max(0) as usize;
            let text = format!("{number:.decimals$}");
            if decimals == 0 { text } else { text.trim_end_matches('0').trim_end_matches('.').to_owned() }
        }
    }
}

/// The first `most` names, and how many more there are.
pub fn listed(names: impl ExactSizeIterator<Item = String>, most: usize, separator: &str) -> String {
    let (count, first) = (names.len(), names.take(most).collect::<Vec<_>>().join(separator));
    match count {
        0 => "nothing".to_owned(),
        _ if count <= most => first,
        _ => format!("{first} and {} more", count - most),
    }
}

/// The entries of a legend that are marked as shown.
pub fn legend_of(entries: &[(bool, Glyph, &'static str)]) -> Vec<(Glyph, &'static str)> {
    entries.iter().filter(|entry| entry.0).map(|&(_, glyph, label)| (glyph, label)).collect()
}

/// To follow a note on a list that is cut after `most`.
pub fn cut_note(count: usize, most: usize) -> String {
    if count > most { format!(" The first {most} of {count} are shown.") } else { String::new() }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_and_lists_read_as_written() {
        let numbers = [0.0, 0.012_345, 1.5, 100.0, 12_345.6, 2e-7, f64::INFINITY];
        assert_eq!(
            numbers.map(|number| significant(number, 3)),
            ["0", "0.0123", "1.5", "100", "12346", "2e-7", "∞"]
        );
        let list = |count| listed((0..count).map(|name: u32| name.to_string()), 2, ", ");
        assert_eq!([0, 2, 5].map(list), ["nothing", "0, 1", "0, 1 and 3 more"]);
    }
}
