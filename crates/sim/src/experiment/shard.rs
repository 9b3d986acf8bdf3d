//! Cutting a sweep into parts for several machines, and joining them again.

use std::collections::BTreeMap;
use std::fmt;
use std::str::FromStr;

use edgelab_kit::error::{Error, Result, excerpt};
use serde::{Deserialize, Serialize};
use serde_json::json;

use super::file::parse;
use super::{Findings, MAX_TRIALS, Trial, by_world};

/// The `index`-th of `count` parts, counted from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Shard {
    index: usize,
    count: usize,
}

impl Shard {
    pub const WHOLE: Self = Self { index: 1, count: 1 };

    fn is_valid(&self) -> bool {
        (1..=self.count).contains(&self.index) && self.count <= MAX_TRIALS
    }

    /// Its share of the trials. Those that share a world stay together as far as equal shares allow.
    pub fn of(self, trials: &[Trial]) -> Vec<usize> {
        let order = by_world(trials, 0..trials.len()).concat();
        let edge = |index: usize| (order.len() as u64 * index as u64 / self.count as u64) as usize;
        order[edge(self.index - 1)..edge(self.index)].to_vec()
    }

    /// The file that [`merge`] reads.
    pub fn to_json(self, findings: &Findings) -> String {
        findings.file(json!({ "shard": self }))
    }
}

impl FromStr for Shard {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let read = |(index, count): (&str, &str)| {
            Some(Self { index: index.trim().parse().ok()?, count: count.trim().parse().ok()? })
        };
        text.split_once('/').and_then(read).filter(Self::is_valid).ok_or_else(|| {
            Error::new(format!(
                "a shard is I/N, with I from 1 to N and N at most {MAX_TRIALS}, such as 1/4; but this is `{}`.",
                excerpt(text)
            ))
        })
    }
}

impl fmt::Display for Shard {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}", self.index, self.count)
    }
}

struct Part {
    shard: Shard,
    version: String,
    findings: Findings,
}

fn read_part(text: &str) -> Result<Part> {
    let no_shard = || Error::new("this is no shard. `edgelab sweep --shard I/N` writes them.");
    let json = parse(text)?;
    let shard = Shard::deserialize(&json["shard"]).ok().filter(Shard::is_valid).ok_or_else(no_shard)?;
    let version = excerpt(json["edgelab"].as_str().ok_or_else(no_shard)?);
    Ok(Part { shard, version, findings: Findings::from_value(&json)? })
}

/// Joins shards, each given by its file's name and text. Every one must be there, once.
pub fn merge<'a>(files: impl IntoIterator<Item = (&'a str, &'a str)>) -> Result<Findings> {
    let mut parts = files.into_iter().map(|(name, text)| {
        read_part(text).map(|part| (name, part)).map_err(|error| Error::new(format!("{name}: {error}")))
    });
    let (first_name, mut whole) = parts.next().ok_or_else(|| Error::new("there is no shard to merge."))??;
    let count = whole.shard.count;
    let mut names = BTreeMap::from([(whole.shard.index, first_name)]);
    for part in parts {
        let (name, Part { shard, version, findings }) = part?;
        let conflict = if version != whole.version {
            Some(format!("come from EdgeLab {} and {version}", whole.version))
        } else if !findings.experiment().runs_like(whole.findings.experiment()) {
            Some("are shards of different sweeps".to_owned())
        } else {
            (shard.count != count).then(|| format!("cut the sweep into {count} and {} shards", shard.count))
        };
        if let Some(conflict) = conflict {
            return Err(Error::new(format!("{first_name} and {name} {conflict}.")));
        }
        if let Some(earlier) = names.insert(shard.index, name) {
            return Err(Error::new(format!(
                "shard {shard} is repeated, in {earlier} and {name}. Leave one out."
            )));
        }
        for (trial, by_scheme) in findings.recorded() {
            whole.findings.record(trial, by_scheme.clone());
        }
    }
    let missing: Vec<String> = (1..=count)
        .filter(|index| !names.contains_key(index))
        .map(|index| format!("{index}/{count}"))
        .collect();
    match &missing[..] {
        [] if whole.findings.is_complete() => Ok(whole.findings),
        [] => Err(Error::new("the shards lack some of their runs: one is damaged or edited.")),
        [only] => Err(Error::new(format!("shard {only} is missing. Run it with `--shard {only}`."))),
        _ => {
            let (named, rest) = missing.split_at(missing.len().min(50));
            let rest = if rest.is_empty() { String::new() } else { format!(" and {} more", rest.len()) };
            Err(Error::new(format!(
                "shards {}{rest} are missing. Run each with `--shard`.",
                named.join(", ")
            )))
        }
    }
}
