//! A row of transition probabilities: one of the paper's three, or the user's own.

use edgelab_kit::contract::param::Kind;
use edgelab_kit::error::excerpt;

use super::LEAVES;

pub type Row = [f64; LEAVES];

const NAMED: [(&str, Row); 3] = [
    ("skd50", [0.5, 0.2, 0.1, 0.075, 0.05, 0.025, 0.025, 0.025]),
    ("skd70", [0.7, 0.1, 0.1, 0.025, 0.025, 0.025, 0.0125, 0.0125]),
    ("skd90", [0.9, 0.02, 0.02, 0.02, 0.01, 0.01, 0.01, 0.01]),
];

pub const KIND: Kind = Kind::Text {
    values: "skd50, skd70, skd90, or up to 8 probabilities that sum to 1",
    suggestions: &["skd50", "skd70", "skd90", "0.5,0.5"],
    read: standard_form,
};

fn standard_form(text: &str) -> Result<String, String> {
    let row = parse(text)?;
    let name = NAMED.iter().find(|named| named.1 == row).map(|named| named.0.to_owned());
    Ok(name.unwrap_or_else(|| row.map(|probability| probability.to_string()).join(",")))
}

/// Probabilities that are left out are 0.
pub fn parse(text: &str) -> Result<Row, String> {
    if let Some((_, row)) = NAMED.iter().find(|named| named.0.eq_ignore_ascii_case(text)) {
        return Ok(*row);
    }
    let words: Vec<&str> = text.split([',', ' ']).filter(|word| !word.is_empty()).collect();
    if words.len() > LEAVES {
        return Err(format!("it has {} numbers, and there are {LEAVES} APs", words.len()));
    }
    let mut row = [0.0; LEAVES];
    for (probability, word) in row.iter_mut().zip(words) {
        let number = word.parse::<f64>().ok().filter(|number| (0.0..=1.0).contains(number));
        *probability =
            number.ok_or_else(|| format!("`{}` is not a number from 0 to 1", excerpt(word)))?.abs();
    }
    let sum: f64 = row.iter().sum();
    if (sum - 1.0).abs() > 1e-6 {
        return Err(format!("the row sums to {}, not to 1", (sum * 1e7).round() / 1e7));
    }
    Ok(row)
}

/// The first place with the highest probability.
pub fn likeliest(row: &Row) -> usize {
    (0..LEAVES).fold(0, |best, place| if row[place] > row[best] { place } else { best })
}

/// Class k finds the row's first probability at leaf k.
pub fn of_class(mut row: Row, class: u8) -> Row {
    row.rotate_right(class.into());
    row
}
