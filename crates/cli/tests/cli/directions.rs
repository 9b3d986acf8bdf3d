//! The directions in docs/architecture.md that lie within one crate, where the compiler does not keep them.

use std::fs;

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use walkdir::WalkDir;

use crate::support::repository;

const LABS: &str = "crates/labs/src";
const PAGE: &str = "src/page";

/// Why the module `from` of a crate may not name `path`, if it may not. Both begin with `crate`.
fn objection(root: &str, from: &[&str], path: &[&str]) -> Option<&'static str> {
    match (root, &from[1..], path) {
        (LABS, [own, ..], ["crate", other, ..]) if own != other && *other != "testing" => {
            (*own != "testing").then_some("no lab uses another")
        }
        (
            LABS,
            [_, "rules" | "schemes", ..],
            ["crate", _, "show" | "model" | "lab" | "LAB" | "build" | "*", ..]
            | ["edgelab_kit", "view" | "*", ..],
        ) => Some("what decides uses nothing that shows"),
        (PAGE, ["state", ..], ["crate", "views" | "widgets" | "*", ..]) => {
            Some("the state knows no view or widget")
        }
        (PAGE, ["widgets", ..], ["crate", "views" | "*", ..]) => Some("a widget knows no view"),
        _ => None,
    }
}

/// Every path in the code, macros' arguments included, each with the module that it stands in. The branches of a
/// `use` are spelled out, and a module named `tests` is left out.
fn collect_paths(code: TokenStream, module: &[String], stem: &[String], found: &mut Vec<[Vec<String>; 2]>) {
    let (mut path, mut is_open, mut words) = (stem.to_vec(), true, [String::new(), String::new()]);
    for token in code {
        let word = if let TokenTree::Group(_) = token { String::new() } else { token.to_string() };
        match token {
            TokenTree::Punct(mark) if mark.as_char() == ':' => is_open = words[1] == ":",
            TokenTree::Group(group)
                if is_open && !path.is_empty() && group.delimiter() == Delimiter::Brace =>
            {
                collect_paths(group.stream(), module, &path, found);
            }
            TokenTree::Group(group) if words[0] == "mod" => {
                if words[1] != "tests" {
                    collect_paths(group.stream(), &[module, &words[1..]].concat(), &[], found);
                }
            }
            TokenTree::Group(group) => collect_paths(group.stream(), module, &[], found),
            TokenTree::Punct(mark) if !(is_open && mark.as_char() == '*') => {
                (path, is_open) = (stem.to_vec(), true);
            }
            _ => {
                if !is_open {
                    path.clear();
                }
                path.push(word.clone());
                found.push([module.to_vec(), path.clone()]);
                is_open = false;
            }
        }
        words = [std::mem::take(&mut words[1]), word];
    }
}

/// `file` is a path below `root`.
fn offences(root: &str, file: &str, code: &str) -> Vec<String> {
    let names = file.trim_end_matches(".rs").split('/').filter(|name| !["mod", "lib", "main"].contains(name));
    let module: Vec<String> = ["crate"].into_iter().chain(names).map(str::to_owned).collect();
    let mut found = Vec::new();
    if !module.iter().any(|name| name == "tests") {
        collect_paths(code.parse().unwrap(), &module, &[], &mut found);
    }
    let offence = |[module, written]: &[Vec<String>; 2]| {
        let from: Vec<&str> = module.iter().map(String::as_str).collect();
        let mut path = if ["self", "super"].contains(&&*written[0]) { from.clone() } else { Vec::new() };
        for name in written.iter().filter(|name| *name != "self") {
            if name == "super" {
                path.pop();
            } else {
                path.push(name);
            }
        }
        // The shortest path that offends is enough.
        let why = objection(root, &from, &path)
            .filter(|_| objection(root, &from, &path[..path.len() - 1]).is_none())?;
        Some(format!("{root}/{file} uses {}, but {why}", path.join("::")))
    };
    let mut offences: Vec<String> = found.iter().filter_map(offence).collect();
    offences.dedup();
    offences
}

#[test]
fn no_import_runs_against_the_directions() {
    let mut found = Vec::new();
    for (root, expected) in [(LABS, ["streaming/rules", "streaming/show"]), (PAGE, ["state", "widgets"])] {
        let folder = repository().join(root);
        // A folder that is renamed must not escape its rule.
        assert!(expected.iter().all(|name| folder.join(name).is_dir()), "{root} lacks one of {expected:?}");
        let paths =
            WalkDir::new(&folder).sort_by_file_name().into_iter().map(|entry| entry.unwrap().into_path());
        for path in paths.filter(|path| path.extension().is_some_and(|extension| extension == "rs")) {
            let file = path.strip_prefix(&folder).unwrap().to_str().unwrap().replace('\\', "/");
            found.extend(offences(root, &file, &fs::read_to_string(&path).unwrap()));
        }
    }
    assert!(found.is_empty(), "{found:#?}");
}

#[test]
fn a_made_up_offender_is_found_however_it_is_written() {
    for (root, file, code, path) in [
        (LABS, "ran/show/picture.rs", "use crate::backbone::LAB;", "crate::backbone"),
        (LABS, "ran/mod.rs", "use super::{handoff::build as b};", "crate::handoff"),
        (LABS, "ran/rules/state.rs", "use super::super::show::narration;", "crate::ran::show"),
        (LABS, "ran/rules/mod.rs", "use crate::ran::{rules::a, model::{B, C}};", "crate::ran::model"),
        (LABS, "ran/rules/a.rs", "fn f() -> u8 { 2 * crate::ran::LAB.x }", "crate::ran::LAB"),
        (LABS, "ran/rules/a.rs", "mod b { use super::super::super::*; }", "crate::ran::*"),
        (LABS, "ran/schemes/a.rs", "struct A { at: edgelab_kit::view::NodeId }", "edgelab_kit::view"),
        (LABS, "ran/schemes/a.rs", "use edgelab_kit::{cache::Cache, view::{self}};", "edgelab_kit::view"),
        (PAGE, "state/mod.rs", "use crate::widgets::Icon;", "crate::widgets"),
        (PAGE, "state/a.rs", "fn f() { view! { <p>{crate::views::home()}</p> } }", "crate::views"),
        (PAGE, "widgets/map/pen.rs", "use crate::{state::App, views::lab};", "crate::views"),
    ] {
        let found = offences(root, file, code);
        assert!(found.len() == 1 && found[0].contains(&format!(" uses {path}, but ")), "{code}: {found:?}");
    }
}

#[test]
fn imports_with_the_directions_pass() {
    for (root, file, code) in [
        (LABS, "ran/show/picture.rs", "use edgelab_kit::view::Frame; use crate::ran::{rules::State, LAB};"),
        (
            LABS,
            "ran/rules/a.rs",
            "// crate::backbone\nconst A: &str = \"edgelab_kit::view\"; use super::world::*;",
        ),
        (LABS, "ran/rules/a.rs", "#[cfg(test)] mod tests { use crate::ran::LAB; }"),
        (PAGE, "views/lab.rs", "use crate::{state::App, widgets::Icon};"),
        (PAGE, "widgets/icon.rs", "use crate::state::App;"),
    ] {
        assert_eq!(offences(root, file, code), [""; 0]);
    }
}
