//! The `edgelab` command. Results go to standard output; progress and warnings to standard error.
//!
//! The library serves that command and the Python package, and changes with them.
#![doc(hidden)]

mod calibrate;
mod console;
pub mod embed;
mod grade;
mod input;
mod inspect;
mod journal;
mod lookup;
mod memory;
mod output;
mod overrides;
mod pack;
mod pool;
mod progress;
mod replay;
mod reproduce;
mod run;
mod sweep;
mod table;

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::Result;
use clap::{Parser, Subcommand};
use input::Files;
pub use memory::Explaining;
use output::{Destination, Format};

use crate::overrides::Overrides;

/// Wireless edge caching simulations.
#[derive(Parser)]
#[command(version, after_help = "Try: edgelab run streaming-small")]
struct Cli {
    #[command(subcommand)]
    command: Command,
    /// How to print the result
    #[arg(long, global = true, value_enum, default_value_t = Format::Table)]
    format: Format,
    /// Write the result to this file, whole or not at all
    #[arg(short, long, global = true, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Threads to use [default: one a core]
    #[arg(long, global = true, value_name = "N")]
    jobs: Option<NonZeroUsize>,
}

#[derive(Subcommand)]
enum Command {
    /// Run a scenario and print each scheme's metrics
    Run {
        /// A preset, a scenario or results file, or a link
        scenario: String,
        #[command(flatten)]
        overrides: Overrides,
    },
    /// Run a grid of scenarios, on paired seeds. An interrupted sweep resumes when started again
    Sweep(sweep::Sweep),
    /// Join the shards of a sweep
    Merge(sweep::Merge),
    /// Measure each paper's claims, and print them beside the paper's values with a verdict
    Reproduce(reproduce::Reproduce),
    /// Run one cache over a request trace and count its hits
    Replay(replay::Replay),
    /// Score a class's answers to a challenge
    Grade(grade::Grade),
    /// Show what an import finds
    Inspect(Files),
    /// Write a data set as one compact file, to host under data/ beside the page
    Pack(Files),
    /// Print a scenario as the `#s=…` to put after the page's address
    Link {
        /// A preset, a scenario or results file, or a link
        scenario: String,
        #[command(flatten)]
        overrides: Overrides,
    },
    /// List the presets
    Presets,
    /// List a model's parameters
    Params { model: String },
    /// Print the JSON Schema of a scenario file
    Schema,
    /// Measure the full-size built-in city, or a trace, beside the real cab trace's figures
    Calibrate {
        #[command(flatten)]
        overrides: Overrides,
    },
}

fn execute(Cli { command, format, output, jobs }: Cli) -> Result<()> {
    if let Command::Pack(files) = &command {
        return pack::write(files, output);
    }
    let destination = Destination::open(output)?;
    let text = match command {
        Command::Run { scenario, overrides } => {
            let (scenario, data) = overrides.apply(input::read_scenario(&scenario)?)?;
            run::report(&run::run(&scenario, &data, jobs)?, format)
        }
        Command::Sweep(sweep) => return sweep.execute(format, destination, jobs),
        Command::Merge(merge) => return merge.execute(format, destination),
        Command::Reproduce(reproduce) => reproduce.report(format, jobs)?,
        Command::Replay(replay) => replay.report(format, jobs)?,
        Command::Grade(grade) => grade.report(format, jobs)?,
        Command::Inspect(files) => inspect::report(&files, format)?,
        Command::Pack(_) => unreachable!("it writes its own file"),
        Command::Link { scenario, overrides } => {
            overrides.apply(input::read_scenario(&scenario)?)?.0.to_link() + "\n"
        }
        Command::Presets => lookup::presets().render(format),
        Command::Params { model } => lookup::params(&model)?.render(format),
        Command::Schema => edgelab_sim::scenario::schema::json_schema(),
        Command::Calibrate { overrides } => calibrate::compare(&overrides)?.render(format),
    };
    console::say_waiting_notes();
    destination.write(&text)
}

pub fn main() -> ExitCode {
    memory::learn_limit();
    memory::watch_group_limit();
    match execute(Cli::parse()) {
        Ok(()) => {
            console::say_waiting_notes();
            ExitCode::SUCCESS
        }
        Err(error) => {
            eprintln!("error: {error:#}");
            ExitCode::from(2)
        }
    }
}
