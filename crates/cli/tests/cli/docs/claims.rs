//! docs/claims.md. Measuring all of it takes minutes, and is left to `cargo xtask reproduce`.

use edgelab_figures::{PAPERS, Reproduction, Setup, Verdict};

use super::read;
use crate::support::printed;

const PATH: &str = "docs/claims.md";
const STALE: &str = "docs/claims.md is stale: run `edgelab reproduce --markdown -o docs/claims.md`";

fn sections(page: &str) -> impl Iterator<Item = &str> {
    page.split("\n## ").skip(1).map(str::trim_end)
}

/// Each claim's words, the paper's value, ours, and the verdict.
fn rows(text: &str) -> impl Iterator<Item = Vec<&str>> {
    let cells = text.lines().filter_map(|line| line.strip_prefix("| ")?.strip_suffix(" |"));
    cells.map(|cells| cells.split(" | ").collect::<Vec<_>>()).filter(|cells| cells[0] != "Claim")
}

pub fn assert_measured_now(selection: &[&str]) {
    let (page, fresh) = (read(PATH), printed(&[&["reproduce", "--markdown"], selection].concat()));
    assert!(sections(&fresh).next().is_some());
    for section in sections(&fresh) {
        assert!(sections(&page).any(|saved| saved == section), "{STALE}. It should have:\n{section}");
    }
    assert!(!selection.is_empty() || page == fresh, "{STALE}");
}

#[test]
fn the_quickest_claims_are_as_measured_now() {
    assert_measured_now(&["ran"]);
    for (lab, figure) in [("streaming", "10"), ("handoff", "7"), ("opportunistic", "1")] {
        assert_measured_now(&[lab, "--figure", figure]);
    }
}

#[test]
fn the_page_has_the_papers_figures_claims_and_reasons() {
    let (page, setup) = (read(PATH), Setup { claims_only: true, ..Setup::default() });
    let mut saved = sections(&page);
    for paper in PAPERS.iter() {
        let data = read(&format!("crates/figures/papers/{}.json", paper.lab));
        for figure in &paper.figures {
            let findings = Reproduction::new(paper, &[figure], &setup).unwrap().findings(0);
            if findings.is_empty() {
                continue;
            }
            let section = saved.next().expect(STALE);
            let (title, setting) = (paper.lab().title, setup.describe(paper, figure));
            let head = format!("{title}, {}: {}\n\n{setting} {}", figure.name, figure.title, figure.note);
            assert_eq!(section.split("\n\n|").next(), Some(head.trim_end()), "{STALE}");
            let claims: Vec<_> =
                findings.iter().map(|finding| [finding.claim, &finding.stated_text]).collect();
            assert_eq!(rows(section).map(|row| [row[0], row[1]]).collect::<Vec<_>>(), claims, "{STALE}");
            let numbered = section.lines().filter_map(|line| line.split_once(". "));
            for (_, reason) in numbered.filter(|(number, _)| number.parse::<u8>().is_ok()) {
                assert!(data.contains(&serde_json::to_string(reason).unwrap()), "{STALE}: {reason}");
            }
        }
    }
    assert_eq!(saved.next(), None, "{STALE}");

    let count = |label| format!("{} {label}", rows(&page).filter(|row| row[3].starts_with(label)).count());
    let summary = Verdict::ALL.map(Verdict::label).map(count).join(", ");
    assert!(page.contains(&format!("Claims: {summary}.\n\n{}\n", Verdict::rule())), "{STALE}");
}
