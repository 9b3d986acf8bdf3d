//! `edgelab replay`: one cache over a request trace.

mod ahead;
mod warm_up;

use std::num::NonZeroUsize;
use std::path::PathBuf;

use anyhow::{Context, Result, ensure};
use clap::builder::{PossibleValue, PossibleValuesParser};
use edgelab_import::{Columns, Request};
use edgelab_kit::cache::{Cache, NEVER, Policy, next_uses};
use edgelab_kit::contract::own::attempt;
use edgelab_kit::contract::settings::SEED;
use edgelab_sim::hooks::Scheme;
use serde_json::{Value, json};

use self::ahead::{Visit, read_ahead};
use self::warm_up::{Start, WarmUp};
use crate::output::Format;
use crate::table::Table;
use crate::{console, input, pool};

/// A policy that needs the future holds the whole trace, at 24 bytes a request.
const MAX_FORESEEN_REQUESTS: usize = 200_000_000;
/// On one thread, reading and serving take long turns, since each pushes the other's tables out of the processor's cache.
const SERVED_TOGETHER: usize = 1 << 20;
const LOOKED_UP_TOGETHER: usize = 256;
const UNITS: [(&str, u64); 9] = [
    ("B", 1),
    ("KB", 1_000),
    ("MB", 1_000_000),
    ("GB", 1_000_000_000),
    ("TB", 1_000_000_000_000),
    ("KiB", 1 << 10),
    ("MiB", 1 << 20),
    ("GiB", 1 << 30),
    ("TiB", 1 << 40),
];

#[derive(clap::Args)]
pub struct Replay {
    /// One id a line, `time id size`, CSV, MovieLens or oracleGeneral; plain or compressed
    file: PathBuf,
    /// What a table's columns mean, by name or number, as `time=1,object=2,size=3`
    #[arg(long, value_name = "MAPPING")]
    columns: Option<Columns>,
    /// What decides which object leaves
    #[arg(long, value_name = "P", ignore_case = true, value_parser = policies(), required_unless_present = "script")]
    policy: Option<String>,
    /// A policy of your own, in Rhai, in place of `--policy`
    #[arg(long, value_name = "FILE", conflicts_with = "policy")]
    script: Option<PathBuf>,
    /// A number of objects, or of bytes with a unit such as MB or GiB
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    capacity: String,
    /// For a policy that draws at random
    #[arg(long, value_name = "N", default_value = SEED.default)]
    seed: u64,
    /// What to leave out of the counts: a first share of the requests, or a time with a unit such as 30min or 2h
    #[arg(long, value_name = "SHARE|TIME", default_value = "0", allow_hyphen_values = true)]
    warm_up: String,
    /// It takes the place of `policy`.
    #[arg(skip)]
    pub own: Option<Scheme>,
}

fn policies() -> PossibleValuesParser {
    let value =
        |policy: &Policy| PossibleValue::new(policy.info.key).help(format!("Evicts {}", policy.evicts));
    PossibleValuesParser::new(Policy::for_replay().map(value))
}

#[derive(Clone, Copy)]
struct Capacity {
    amount: u64,
    in_bytes: bool,
}

impl Capacity {
    fn parse(text: &str) -> Option<Self> {
        let (number, unit) = text.split_at(text.find(char::is_alphabetic).unwrap_or(text.len()));
        if unit.is_empty() {
            return Some(Self { amount: number.trim().parse().ok()?, in_bytes: false });
        }
        let (_, factor) = UNITS.iter().find(|(name, _)| name.eq_ignore_ascii_case(unit.trim()))?;
        let bytes = number.trim().parse::<f64>().ok()? * *factor as f64;
        (0.0..1e18).contains(&bytes).then(|| Self { amount: bytes.round() as u64, in_bytes: true })
    }
}

struct Tally {
    cache: Cache,
    in_bytes: bool,
    start: Start,
    served: u64,
    hits: u64,
    too_large: u64,
    bytes: u128,
    hit_bytes: u128,
}

/// An object and its bytes.
#[derive(Clone, Copy)]
struct Wanted(u32, u32);

impl From<&Request> for Wanted {
    fn from(request: &Request) -> Self {
        Self(request.object, request.size.unwrap_or(0))
    }
}

impl Tally {
    fn serve_all(&mut self, waiting: &mut Vec<Wanted>) {
        for requests in waiting.chunks(LOOKED_UP_TOGETHER) {
            console::pause();
            // This only brings their slots near the processor, which here waits for them all at once.
            let numbered = requests.iter().filter(|request| request.0 >= Request::FIRST_NUMBERED);
            std::hint::black_box(numbered.filter(|request| self.cache.contains(request.0)).count());
            requests.iter().for_each(|&request| self.serve(request, NEVER));
        }
        waiting.clear();
    }

    #[inline(always)]
    fn serve(&mut self, Wanted(object, bytes): Wanted, next_use: u64) {
        let bytes = u64::from(bytes);
        let size = if self.in_bytes { bytes } else { 1 };
        let is_hit = self.cache.request_foreseeing(object, size, next_use).is_hit();
        self.served += 1;
        if self.served <= self.start.position() {
            return;
        }
        self.bytes += u128::from(bytes);
        if is_hit {
            self.hits += 1;
            self.hit_bytes += u128::from(bytes);
        } else {
            self.too_large += u64::from(size > self.cache.capacity());
        }
    }
}

impl Replay {
    pub fn report(&self, format: Format, jobs: Option<NonZeroUsize>) -> Result<String> {
        let script = self.script.as_deref().map(input::read_script).transpose()?;
        let (name, policy) = match self.own.as_ref().or(script.as_ref()) {
            Some(own) => (own.name(), edgelab_sim::Replay::own(own, 0)?.into_policy()),
            None => Policy::find_for_replay(self.policy.as_deref().unwrap_or_default())
                .map(|policy| (policy.info.key, policy.into()))?,
        };
        let Capacity { amount, in_bytes } = Capacity::parse(&self.capacity).with_context(|| {
            format!(
                "`--capacity` must be a whole number of objects, such as 1000, or bytes with a unit ({}), but is `{}`.",
                UNITS.map(|unit| unit.0).join(", "),
                self.capacity
            )
        })?;
        let cache = policy.cache(amount, self.seed, 0).with_dense_items_from(Request::FIRST_NUMBERED);
        let mut tally = Tally {
            cache,
            in_bytes,
            start: self.start()?,
            served: 0,
            hits: 0,
            too_large: 0,
            bytes: 0,
            hit_bytes: 0,
        };
        let requests = attempt(|| self.run(&mut tally, pool::threads(jobs, 2) > 1))??;
        if tally.too_large > 0 {
            let count = tally.too_large;
            console::warn(&format!(
                "{count} of {requests} requests are for objects larger than the cache, and miss."
            ));
        }
        let byte_hit_ratio = (tally.bytes > 0).then(|| tally.hit_bytes as f64 / tally.bytes as f64);
        let fields = [
            ("policy", json!(name)),
            ("capacity", json!(amount)),
            ("unit", json!(if in_bytes { "bytes" } else { "objects" })),
            ("requests", json!(requests)),
            ("hits", json!(tally.hits)),
            ("hit_ratio", json!(tally.hits as f64 / requests as f64)),
            ("byte_hit_ratio", json!(byte_hit_ratio)),
            ("warm_up_requests", json!(tally.start.position())),
            ("seed", json!(self.seed)),
        ];
        if format == Format::Json {
            return Ok(format!("{:#}\n", fields.into_iter().collect::<Value>()));
        }
        let cell = |value: Value| match value.as_f64() {
            Some(ratio) if format == Format::Table && value.is_f64() => json!(format!("{ratio:.4}")),
            None if format == Format::Table && value.is_null() => json!("-"),
            _ => value,
        };
        let mut table = Table::new(fields.iter().map(|field| field.0));
        table.add(fields.map(|field| cell(field.1)));
        Ok(table.render(format))
    }

    fn start(&self) -> Result<Start> {
        Ok(match WarmUp::parse(&self.warm_up)? {
            WarmUp::Milliseconds(length) => Start::After(length, None),
            WarmUp::Share(0.0) => Start::Known(0),
            WarmUp::Share(share) => {
                ensure!(
                    self.file.is_file() || self.file.is_dir() || !self.file.exists(),
                    "a `--warm-up` share reads the trace twice, which a pipe does not allow. Save it first, or give a time."
                );
                let requests = input::requests(&self.file, self.columns.as_ref(), false, |_, _| ())?.requests;
                Start::Known((share * requests as f64 + 1e-9) as u64)
            }
        })
    }

    /// Gives the number of requests that count.
    fn run(&self, tally: &mut Tally, reads_ahead: bool) -> Result<u64> {
        let (needs_future, mut held, mut lacks_sizes) =
            (tally.cache.policy().needs_future, Vec::new(), false);
        let (mut waiting, mut read, wants_times) = (Vec::new(), 0, matches!(tally.start, Start::After(..)));
        let mut visit = |batch: &[Request], times: &[i64]| {
            tally.start.hear(read, times);
            read += batch.len() as u64;
            if tally.in_bytes && batch.first().is_some_and(|request| request.size.is_none()) {
                lacks_sizes = true;
            } else if !needs_future {
                waiting.extend(batch.iter().map(Wanted::from));
                if reads_ahead || waiting.len() >= SERVED_TOGETHER {
                    tally.serve_all(&mut waiting);
                }
            } else if held.len() <= MAX_FORESEEN_REQUESTS {
                held.extend_from_slice(batch);
            }
        };
        let (path, columns) = (&self.file, self.columns.as_ref());
        let read_all = |visit: Visit| input::requests(path, columns, wants_times, visit);
        let summary = if reads_ahead { read_ahead(read_all, &mut visit) } else { read_all(&mut visit) }?;
        let file = self.file.display();
        ensure!(
            !lacks_sizes,
            "{file} gives no sizes, so `--capacity` must count objects. Leave the unit out."
        );
        ensure!(
            held.len() <= MAX_FORESEEN_REQUESTS,
            "{file} is past this policy's limit of {} million requests. Use a shorter part of the trace.",
            MAX_FORESEEN_REQUESTS / 1_000_000
        );
        ensure!(
            !matches!(tally.start, Start::After(_, None)),
            "{file} gives no times, so `--warm-up` must be a share, such as 0.2."
        );
        ensure!(
            tally.start.position() < read,
            "{file} ends within `--warm-up {}`. Give a shorter one.",
            self.warm_up
        );
        input::warn(&summary.warnings);
        input::tell_columns(&self.file.file_name().unwrap_or_default().to_string_lossy(), &summary.taken);
        let has_sizes = tally.bytes > 0
            || waiting.iter().chain(&held.first().map(Wanted::from)).any(|wanted| wanted.1 > 0);
        if has_sizes && !tally.in_bytes {
            console::note_later(
                "the capacity counts objects, whatever their sizes. With a unit, it counts bytes.".into(),
            );
        }
        tally.serve_all(&mut waiting);
        let objects: Vec<u32> = held.iter().map(|request| request.object).collect();
        held.iter()
            .zip(next_uses(&objects))
            .for_each(|(request, next_use)| tally.serve(request.into(), next_use));
        Ok(summary.requests - tally.start.position())
    }
}
