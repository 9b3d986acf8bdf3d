use std::collections::HashMap;
use std::fs;
use std::path::Path;

use pulldown_cmark::{Event, Options, Parser, Tag, TagEnd};

use crate::support::repository;

/// As GitHub makes them: a repeated heading gets a number.
fn anchors(markdown: &str) -> Vec<String> {
    let (mut anchors, mut heading, mut seen) = (Vec::new(), String::new(), HashMap::new());
    for event in Parser::new(markdown) {
        match event {
            Event::Start(Tag::Heading { .. }) => heading.clear(),
            Event::Text(text) | Event::Code(text) => heading += &text.to_lowercase().replace(' ', "-"),
            Event::End(TagEnd::Heading(_)) => {
                heading.retain(|letter| letter.is_alphanumeric() || "-_".contains(letter));
                let repeats = seen.entry(heading.clone()).and_modify(|repeats| *repeats += 1).or_insert(0);
                anchors.push(if *repeats == 0 { heading.clone() } else { format!("{heading}-{repeats}") });
            }
            _ => {}
        }
    }
    anchors
}

fn broken_links(page: &Path) -> Vec<String> {
    let markdown = fs::read_to_string(page).unwrap();
    let links = Parser::new_ext(&markdown, Options::ENABLE_TABLES).filter_map(|event| match event {
        Event::Start(Tag::Link { dest_url, .. } | Tag::Image { dest_url, .. }) => Some(dest_url),
        _ => None,
    });
    let resolves = |link: &str| {
        let (file, anchor) = link.split_once('#').unwrap_or((link, ""));
        let target = if file.is_empty() { page.to_owned() } else { page.with_file_name(file) };
        let has_anchor =
            || anchors(&fs::read_to_string(&target).unwrap()).iter().any(|known| known == anchor);
        target.exists() && (anchor.is_empty() || has_anchor())
    };
    links.filter(|link| !link.contains(':') && !resolves(link)).map(|link| link.to_string()).collect()
}

#[test]
fn every_relative_link_and_anchor_resolves() {
    let docs = fs::read_dir(repository().join("docs")).unwrap().map(|entry| entry.unwrap().path());
    let pages = docs.filter(|path| path.extension().is_some_and(|extension| extension == "md"));
    let checked = pages.chain([repository().join("README.md")]).map(|page| (broken_links(&page), page));
    let broken: Vec<_> = checked.filter(|(links, _)| !links.is_empty()).collect();
    assert!(broken.is_empty(), "{broken:#?}");
}

#[test]
fn a_missing_file_or_anchor_is_found() {
    let folder = tempfile::tempdir().unwrap();
    let page = folder.path().join("a.md");
    let links = "[1](#its-name) [2](a.md#its-name-1) [3](#its-name-2) ![4](b.png) `[5](c.md)`";
    fs::write(&page, format!("# It's `name`\n\n## Its name\n\n{links}\n")).unwrap();
    assert_eq!(broken_links(&page), ["#its-name-2", "b.png"]);
}
