//! `edgelab replay` against libCacheSim, on the same generated trace. Both must count the same misses.

mod figures;
#[path = "../tests/cli/support.rs"]
#[allow(dead_code, reason = "this needs no real data")]
mod support;

use std::ffi::OsStr;
use std::io::{BufWriter, Write};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use figures::{note, released, report, skipped, timed};
use tempfile::NamedTempFile;

const REQUESTS: u64 = 10_000_000;
const OBJECTS: u32 = 1_000_000;
const ZIPF: f64 = 0.9;
/// A tenth of all the objects' bytes, and so about 100,000 objects.
const CAPACITY_BYTES: u64 = 800_000_000;
/// libCacheSim's table has 2 to this power of buckets. Its default is 24.
const HASHPOWERS: [u32; 4] = [17, 18, 20, 22];

/// SplitMix64's output function, which gives no two numbers the same result.
fn scrambled(number: u64) -> u64 {
    let number = (number ^ number >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let number = (number ^ number >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
    number ^ number >> 31
}

/// Ids are 64-bit hashes, as in most published traces. That is EdgeLab's slow case: it numbers them in a table.
fn write_trace() -> Result<NamedTempFile> {
    let add = |sum: &mut f64, rank: u32| {
        *sum += f64::from(rank).powf(-ZIPF);
        Some(*sum)
    };
    let cumulative: Vec<f64> = (1..=OBJECTS).scan(0.0, add).collect();
    let mut trace = NamedTempFile::new()?;
    let mut out = BufWriter::new(&mut trace);
    for request in 0..REQUESTS {
        let share = scrambled(request.wrapping_mul(0x9e37_79b9_7f4a_7c15)) as f64 / u64::MAX as f64;
        let rank = cumulative.partition_point(|&sum| sum < share * cumulative[cumulative.len() - 1]);
        let id = scrambled(rank as u64 + 1);
        let (time, size, next_use) = (request as u32 / 1000, 1000 + (id % 14_000) as u32, -1i64);
        for field in
            [&time.to_le_bytes()[..], &id.to_le_bytes(), &size.to_le_bytes(), &next_use.to_le_bytes()]
        {
            out.write_all(field)?;
        }
    }
    out.flush()?;
    drop(out);
    Ok(trace)
}

/// The seconds and the misses.
fn edgelab(trace: &str, policy: &str, jobs: &str) -> Result<(f64, u64)> {
    let capacity = format!("{CAPACITY_BYTES}B");
    let (seconds, result) = timed(|| {
        support::json(&["replay", trace, "--policy", policy, "--capacity", &capacity, "--jobs", jobs])
    });
    ensure!(result["requests"] == REQUESTS, "EdgeLab read {} requests", result["requests"]);
    Ok((seconds, REQUESTS - result["hits"].as_u64().context("no hits are given")?))
}

fn peer(python: &OsStr, trace: &str, policy: &str, hashpower: u32) -> Result<(f64, u64)> {
    let output = Command::new(python)
        .args(["-c", include_str!("replay_peer.py"), trace, policy])
        .args([CAPACITY_BYTES.to_string(), hashpower.to_string()])
        .output()?;
    ensure!(output.status.success(), "libCacheSim failed: {}", String::from_utf8_lossy(&output.stderr));
    let text = String::from_utf8(output.stdout)?;
    let figures = text.lines().last().and_then(|line| line.split_once(' '));
    let (seconds, miss_ratio) = figures.with_context(|| format!("libCacheSim printed `{text}`"))?;
    Ok((seconds.parse()?, (miss_ratio.parse::<f64>()? * REQUESTS as f64).round() as u64))
}

fn main() -> Result<()> {
    let Some(python) = std::env::var_os("EDGELAB_PEER_PYTHON") else {
        skipped("Replay against libCacheSim", "needs the libcachesim that `cargo xtask bench` installs");
        return Ok(());
    };
    let file = write_trace()?;
    let trace = file.path().to_str().context("the temporary folder's name is not UTF-8")?;
    for (policy, label, target) in [("lru", "LRU", 2.0), ("sieve", "SIEVE", 2.0), ("s3fifo", "S3-FIFO", 1.5)]
    {
        let (mut ours, mut theirs) = ([f64::INFINITY; 2], (f64::INFINITY, 0));
        // They take turns, and each keeps the best of as many runs.
        for hashpower in HASHPOWERS {
            let (other, other_misses) = peer(&python, trace, policy, hashpower)?;
            for (best, jobs) in ours.iter_mut().zip(["1", "2"]) {
                let (own, misses) = edgelab(trace, policy, jobs)?;
                ensure!(
                    misses == other_misses,
                    "{label} has {misses} misses, and {other_misses} in libCacheSim"
                );
                *best = best.min(own);
            }
            theirs = if other < theirs.0 { (other, hashpower) } else { theirs };
        }
        let ((theirs, hashpower), millions) = (theirs, REQUESTS as f64 / 1e6);
        let worded = |ours: f64| {
            let (ratio, rate, their_rate) = (theirs / ours, millions / ours, millions / theirs);
            format!("{ratio:.2}×: {rate:.1} against {their_rate:.1} million a second")
        };
        let work = format!("{label} against libCacheSim at hashpower {hashpower}");
        report(&work, &worded(ours[1]), &format!("{target}× or more"), theirs >= target * ours[1]);
        note("The same with `--jobs 1`", &worded(ours[0]));
        let capacity = format!("{CAPACITY_BYTES}B");
        let args = ["replay", trace, "--policy", policy, "--capacity", &capacity, "--jobs", "1"];
        released::compare("That, beside the first release", &args, 3, released::NO_SLOWER);
    }
    Ok(())
}
