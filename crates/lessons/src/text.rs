//! Notes, with the places where a setting or a result goes.

use edgelab_sim::Scenario;

#[derive(Clone, Debug, PartialEq)]
pub enum Piece {
    Text(String),
    /// `{{zipf}}`
    Setting(String),
    /// `{{lru.hit_ratio}}`, or `{{before.lru.hit_ratio}}` for the run before a question's change.
    /// The scheme and the metric are given by their places.
    Figure {
        before: bool,
        scheme: usize,
        metric: usize,
    },
}

/// Braces around anything that the scenario does not know stay as they were typed.
pub fn pieces(text: &str, scenario: &Scenario) -> Vec<Piece> {
    let (mut pieces, mut plain, mut parts) = (Vec::new(), String::new(), text.split("{{"));
    plain.extend(parts.next());
    for part in parts {
        match part.split_once("}}").and_then(|(name, rest)| Some((named(name, scenario)?, rest))) {
            Some((piece, rest)) => {
                pieces.extend([Piece::Text(std::mem::replace(&mut plain, rest.into())), piece])
            }
            None => plain.extend(["{{", part]),
        }
    }
    pieces.push(Piece::Text(plain));
    pieces
}

/// What stands in double braces and is not filled in.
pub fn unknown_names<'a>(text: &'a str, scenario: &Scenario) -> Vec<&'a str> {
    let names = text.split("{{").skip(1).filter_map(|part| Some(part.split_once("}}")?.0));
    names.filter(|name| named(name, scenario).is_none()).collect()
}

fn named(name: &str, scenario: &Scenario) -> Option<Piece> {
    let Some((scheme, metric)) = name.rsplit_once('.') else { return scenario.get(name).map(Piece::Setting) };
    let metric = scenario.lab().metrics.iter().position(|known| known.key == metric)?;
    let figure = |before, scheme: &str| {
        let scheme = scenario.schemes().iter().position(|compared| compared == scheme)?;
        Some(Piece::Figure { before, scheme, metric })
    };
    figure(false, scheme).or_else(|| figure(true, scheme.strip_prefix("before.")?))
}
