//! `edgelab reproduce`: the papers' claims beside what is measured now.

use std::fs;
use std::num::NonZeroUsize;
use std::path::PathBuf;

use anyhow::{Context, Result, anyhow, bail, ensure};
use edgelab_figures::{Canvas, Figure, Finding, PAPERS, Paper, Reproduction, Setup, Verdict};
use edgelab_sim::Data;
use edgelab_sim::internal::Lab;
use serde_json::json;

use crate::output::{Destination, Format};
use crate::table::Table;
use crate::{input, pool};

#[derive(clap::Args)]
pub struct Reproduce {
    /// One lab's paper [default: all]
    lab: Option<String>,
    /// Only this figure of it, such as 4 or table-1
    #[arg(long, value_name = "N", requires = "lab")]
    figure: Option<String>,
    /// Run the heavy figures at the papers' sizes, which takes hours, and not at their quick ones
    #[arg(long)]
    full: bool,
    /// The San Francisco cab trace, or a part of it: a file, folder or archive (repeatable)
    #[arg(long = "trace", value_name = "PATH")]
    traces: Vec<PathBuf>,
    /// Any parameter, `seed` or `runs`, where a figure does not vary it (repeatable)
    #[arg(long = "set", value_name = "KEY=VALUE")]
    settings: Vec<String>,
    /// Also run the whole figures, and draw them into this folder
    #[arg(long, value_name = "FOLDER")]
    svg: Option<PathBuf>,
    /// Print a page of Markdown
    #[arg(long)]
    markdown: bool,
}

/// One figure's claims.
struct Section {
    paper: &'static Paper,
    figure: &'static Figure,
    findings: Vec<Finding>,
}

impl Reproduce {
    pub fn report(&self, format: Format, jobs: Option<NonZeroUsize>) -> Result<String> {
        ensure!(!self.markdown || format == Format::Table, "give `--markdown` or `--format`, and not both.");
        let chosen = self.chosen()?;
        let (setup, data) = self.setup()?;
        let plan = |(paper, figures): &(&'static Paper, Vec<&'static Figure>)| {
            Reproduction::new(paper, figures, &setup).map_err(|cause| anyhow!(cause))
        };
        let plans = chosen.iter().map(plan).collect::<Result<Vec<_>>>()?;
        if let Some(folder) = &self.svg {
            fs::create_dir_all(folder)
                .with_context(|| format!("cannot make the folder {}", folder.display()))?;
        }
        let mut sections = Vec::new();
        for ((paper, figures), mut plan) in chosen.into_iter().zip(plans) {
            pool::run(&plan.trials(), plan.missing(), &data, jobs, |trial, finished| {
                plan.record(trial, finished.with_context(|| paper.lab.clone())?);
                Ok(())
            })?;
            for (at, figure) in figures.into_iter().enumerate() {
                for (folder, (panel, chart)) in
                    self.svg.iter().cycle().zip(plan.charts(at).iter().enumerate())
                {
                    let path = folder.join(paper.file_stem(figure, panel) + ".svg");
                    Destination::open(Some(path))?.write(&chart.to_svg(Canvas::PAPER))?;
                }
                sections.push(Section { paper, figure, findings: plan.findings(at) });
            }
        }
        sections.retain(|section| !section.findings.is_empty());
        Ok(match format {
            Format::Table => self.page(&sections, &setup),
            _ => rows(&sections, &setup).render(format),
        })
    }

    fn chosen(&self) -> Result<Vec<(&'static Paper, Vec<&'static Figure>)>> {
        let lab = self.lab.as_deref().map(Lab::find).transpose()?;
        let papers = PAPERS.iter().filter(|paper| lab.is_none_or(|lab| lab.key == paper.lab));
        let is_wanted = |figure: &&Figure| {
            let wanted = self.figure.as_ref().map(|wanted| wanted.to_lowercase().replace(' ', "-"));
            wanted.is_none_or(|wanted| [format!("figure-{wanted}"), wanted].contains(&figure.key()))
        };
        let of_paper = |paper: &'static Paper| {
            let figures: Vec<_> = paper.figures.iter().filter(is_wanted).collect();
            let known = || paper.figures.iter().map(Figure::key).collect::<Vec<_>>().join(", ");
            ensure!(
                !figures.is_empty(),
                "the {} paper has no such figure. The choices are: {}.",
                paper.lab,
                known()
            );
            Ok((paper, figures))
        };
        let chosen: Vec<_> = papers.map(of_paper).collect::<Result<_>>()?;
        ensure!(!chosen.is_empty(), "that lab has no paper to reproduce.");
        Ok(chosen)
    }

    fn setup(&self) -> Result<(Setup, Data)> {
        for setting in &self.settings {
            match setting.split_once('=').filter(|_| !setting.contains(char::is_whitespace)) {
                Some(("schemes" | "metric", _)) => {
                    bail!("`--set {setting}` cannot apply: each figure picks its own.")
                }
                Some(_) => {}
                None => bail!("`--set {setting}` needs the form key=value, without spaces."),
            }
        }
        let (trace, data) = input::cab_trace(&self.traces)?;
        Ok((
            Setup {
                full: self.full,
                trace,
                settings: self.settings.join(" "),
                claims_only: self.svg.is_none(),
            },
            data,
        ))
    }

    /// For reading: a table for each figure, with its size and data above it and the reasons below.
    fn page(&self, sections: &[Section], setup: &Setup) -> String {
        let count = |verdict: Verdict| {
            let findings = sections.iter().flat_map(|section| &section.findings);
            format!(
                "{} {}",
                findings.filter(|finding| finding.verdict == Some(verdict)).count(),
                verdict.label()
            )
        };
        let summary = format!("Claims: {}.\n\n{}\n", Verdict::ALL.map(count).join(", "), Verdict::rule());
        let sections: String = sections.iter().map(|section| self.section(section, setup)).collect();
        if !self.markdown {
            return format!("{sections}{summary}");
        }
        format!(
            "# The papers' claims, measured\n\nGenerated by `edgelab reproduce --markdown`, with EdgeLab {}. \
             [Papers](papers.md) says how, and what the sizes mean.\n\n{summary}\n{}\n",
            env!("CARGO_PKG_VERSION"),
            sections.trim_end()
        )
    }

    fn section(&self, Section { paper, figure, findings }: &Section, setup: &Setup) -> String {
        let (mut table, mut reasons) = (Table::new(["Claim", "Paper", "Measured", "Verdict"]), Vec::new());
        for Finding { claim, stated_text, measured_text, verdict, reason, .. } in findings {
            if !reason.is_empty() && !reasons.contains(reason) {
                reasons.push(*reason);
            }
            let note = reasons.iter().position(|given| given == reason).map(|at| format!(" ({})", at + 1));
            let verdict = verdict.map_or("", Verdict::label).to_owned() + &note.unwrap_or_default();
            table.add([*claim, stated_text, measured_text, &verdict]);
        }
        let reasons: String =
            reasons.iter().zip(1..).map(|(reason, number)| format!("{number}. {reason}\n")).collect();
        let title = format!("{}, {}: {}", paper.lab().title, figure.name, figure.title);
        let setting = format!("{} {}", setup.describe(paper, figure), figure.note);
        let setting = setting.trim_end();
        match self.markdown {
            true => {
                format!("## {title}\n\n{setting}\n\n{}\n{reasons}", table.markdown()).trim_end().to_owned()
                    + "\n\n"
            }
            false => format!("{title}\n{setting}\n{}{reasons}\n", table.render(Format::Table)),
        }
    }
}

/// For programs: one row a claim.
fn rows(sections: &[Section], setup: &Setup) -> Table {
    let mut table =
        Table::new(["lab", "figure", "claim", "paper", "measured", "ci95", "verdict", "reason", "setting"]);
    for Section { paper, figure, findings } in sections {
        for Finding { claim, stated, measured, verdict, reason, .. } in findings {
            table.add([
                json!(paper.lab),
                json!(figure.name),
                json!(claim),
                json!(stated),
                json!(measured.map(|measured| measured.mean)),
                json!(measured.and_then(|measured| measured.ci95)),
                json!(verdict.map(Verdict::label)),
                json!(reason),
                json!(setup.describe(paper, figure)),
            ]);
        }
    }
    table
}
