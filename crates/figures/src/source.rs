//! What a saved chart says of where it came from.

use edgelab_sim::Scenario;

/// As many digits of a data set's hash as tell it from any other.
const HASH_DIGITS: usize = 8;

/// The runs behind a chart's marks.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Tally {
    /// Of the marks that have any.
    fewest: usize,
    most: usize,
    /// The largest number that a mark is to have.
    wanted: usize,
    done: usize,
    total: usize,
}

impl Tally {
    /// From each mark's finished runs, and the runs that it is to have.
    pub fn of(marks: impl IntoIterator<Item = (usize, usize)>) -> Self {
        let none = Self { fewest: usize::MAX, most: 0, wanted: 0, done: 0, total: 0 };
        marks.into_iter().fold(none, |tally, (done, wanted)| Self {
            fewest: if done > 0 { tally.fewest.min(done) } else { tally.fewest },
            most: tally.most.max(done),
            wanted: tally.wanted.max(wanted),
            done: tally.done + done,
            total: tally.total + wanted,
        })
    }

    pub fn is_partial(self) -> bool {
        self.done < self.total
    }

    /// How many runs there really are, and what the intervals mean.
    pub fn caption(self) -> String {
        let Self { fewest, most, done, total, .. } = self;
        let partial = if self.is_partial() {
            format!("Partial: {done} of {total} runs are done. ")
        } else {
            String::new()
        };
        let count = if fewest == most { most.to_string() } else { format!("{fewest} to {most}") };
        let means = match most {
            0 => String::new(),
            1 => "One run a point, so there are no intervals.".to_owned(),
            _ => format!("Means of {count} runs on paired seeds, with 95% intervals by Student's t."),
        };
        (partial + &means).trim_end().to_owned()
    }
}

/// The nearest preset, and how `scenario` differs from it apart from the `varied` keys.
fn name(scenario: &Scenario, varied: &[&str]) -> String {
    let lab = scenario.lab();
    let changes = |preset: Scenario| -> Vec<String> {
        let own = lab.params().filter(|param| !varied.contains(&param.key) && scenario.applies(param));
        let changed = own.filter(|param| preset.get(param.key) != scenario.get(param.key));
        changed
            .map(|param| format!("{}={}", param.key, brief(&scenario.get(param.key).unwrap_or_default())))
            .collect()
    };
    let presets = lab
        .presets
        .iter()
        .filter_map(|preset| Some((preset.key, changes(Scenario::preset(preset.key).ok()?))));
    match presets.min_by_key(|(_, changes)| changes.len()) {
        Some((key, changes)) if changes.is_empty() => key.to_owned(),
        Some((key, changes)) => format!("{key} with {}", changes.join(", ")),
        None => lab.key.to_owned(),
    }
}

/// A list of places or a script would fill the chart.
fn brief(value: &str) -> String {
    match value.char_indices().nth(40) {
        Some((end, _)) => format!("{}…", &value[..end]),
        None => value.to_owned(),
    }
}

/// Names the scenario, its data, its seed, the runs that are done, and this version.
pub(crate) fn source(scenario: &Scenario, varied: &[&str], tally: Tally, remark: &str) -> String {
    let sets = scenario
        .data()
        .map(|(kind, set)| format!("{} {} ({:.HASH_DIGITS$})", kind.key(), set.name, set.hash));
    let sets: Vec<String> = sets.collect();
    let data = if sets.is_empty() { "generated".to_owned() } else { sets.join(", ") };
    let seed = if tally.wanted > 1 { "First seed" } else { "Seed" };
    let parts = [
        tally.caption(),
        remark.to_owned(),
        format!("Scenario: {}. Data: {data}. {seed}: {}.", name(scenario, varied), scenario.seed()),
        format!("EdgeLab {}.", env!("CARGO_PKG_VERSION")),
    ];
    parts.into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join(" ")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_caption_counts_the_runs_that_are_done() {
        let caption = |done: &[usize], wanted| Tally::of(done.iter().map(|&done| (done, wanted))).caption();
        assert!(caption(&[5, 5], 5).starts_with("Means of 5 runs"));
        assert!(
            caption(&[10, 9, 0], 1000)
                .starts_with("Partial: 19 of 3000 runs are done. Means of 9 to 10 runs")
        );
        assert_eq!(
            caption(&[1, 0], 3),
            "Partial: 1 of 6 runs are done. One run a point, so there are no intervals."
        );
        assert_eq!(caption(&[0], 3), "Partial: 0 of 3 runs are done.");
    }

    #[test]
    fn a_source_names_the_preset_and_what_was_changed_but_not_varied() {
        let settings = [("zipf", "1.25"), ("files", "77"), ("seed", "12")];
        let scenario = Scenario::preset("streaming-small").unwrap().with(settings).unwrap();
        let text = source(&scenario, &["files"], Tally::of([(1, 1)]), "");
        assert!(
            text.contains("Scenario: streaming-small with zipf=1.25. Data: generated. Seed: 12. EdgeLab 0."),
            "{text}"
        );
    }
}
