//! What a link says after its `&`: controls to hide or lock, and the embedded layout.

use edgelab_kit::error::excerpt;
use edgelab_sim::Scenario;
use edgelab_sim::labs::LABS;
use leptos::prelude::*;

use super::App;

/// What `hide` may name beside single parameters, each with its label. `lock` takes the first [`FORM_PARTS`].
pub const PARTS: [(&str, &str); 12] = [
    ("preset", "Preset"),
    ("schemes", "Schemes"),
    ("parameters", "Parameters"),
    ("seed", "Seed"),
    ("metrics", "Metrics"),
    ("inspector", "Inspector"),
    ("why", "Why log"),
    ("chart", "Chart"),
    ("tabs", "Tabs"),
    ("import", "Import"),
    ("export", "Export"),
    ("share", "Share"),
];
pub const FORM_PARTS: usize = 4;

/// What a fragment opens, and then each of its options.
pub fn link_parts(fragment: &str) -> impl Iterator<Item = &str> {
    // Mail and chat programs take in the punctuation that follows a link.
    fragment.trim_end_matches(['.', ',', ')', '>']).split('&')
}

/// The value of `&name=value` in a fragment, which is empty for a bare `&name`.
pub fn link_option<'a>(fragment: &'a str, name: &str) -> Option<&'a str> {
    let options = link_parts(fragment).skip(1);
    let mut options = options.map(|option| option.split_once('=').unwrap_or((option, "")));
    options.find(|option| option.0 == name).map(|option| option.1)
}

fn param_keys() -> impl Iterator<Item = &'static str> {
    LABS.iter().flat_map(|lab| lab.params()).map(|param| param.key).chain(["runs"])
}

#[derive(Clone, Default, PartialEq)]
pub struct Options {
    pub embed: bool,
    pub hidden: Vec<&'static str>,
    pub locked: Vec<&'static str>,
}

impl Options {
    /// Also gives a message if some name is unknown. The rest still holds.
    pub fn read(fragment: &str) -> (Self, Option<String>) {
        let mut fault = None;
        let mut names = |option: &str, parts: &'static [(&'static str, &str)]| -> Vec<&'static str> {
            let list = link_option(fragment, option).unwrap_or_default().replace("%2C", ",");
            let known = |name: &str| {
                let keys = || parts.iter().map(|part| part.0);
                let found = keys().chain(param_keys()).find(|key| *key == name);
                if found.is_none() {
                    let (name, keys) = (excerpt(name), keys().collect::<Vec<_>>());
                    fault = Some(format!(
                        "The link cannot {option} `{name}`. It takes a parameter's key, or any of: {}.",
                        keys.join(", ")
                    ));
                }
                found
            };
            list.split(',').filter(|name| !name.is_empty()).filter_map(known).collect()
        };
        let (hidden, locked) = (names("hide", &PARTS), names("lock", &PARTS[..FORM_PARTS]));
        (Self { embed: link_option(fragment, "embed").is_some(), hidden, locked }, fault)
    }

    pub fn suffix(&self) -> String {
        let list = |option: &str, names: &[&str]| match names {
            [] => String::new(),
            _ => format!("&{option}={}", names.join(",")),
        };
        list("hide", &self.hidden) + &list("lock", &self.locked) + if self.embed { "&embed" } else { "" }
    }
}

impl App {
    pub fn hides(self, name: &str) -> bool {
        self.options.read().hidden.contains(&name)
    }

    /// A preset would change the other settings, so any lock holds it too.
    pub fn locks(self, name: &str) -> bool {
        let locked = &self.options.read().locked;
        match name {
            "preset" => !locked.is_empty(),
            "schemes" | "seed" => locked.contains(&name),
            _ => locked.contains(&name) || locked.contains(&"parameters"),
        }
    }

    /// A locked setting that `changed` would alter.
    pub(super) fn broken_lock(self, changed: &Scenario) -> Option<&'static str> {
        let present = self.scenario.read_untracked();
        let mut keys = present.lab().params().map(|param| param.key).chain(["runs", "seed", "schemes"]);
        keys.find(|key| untrack(|| self.locks(key)) && present.get(key) != changed.get(key))
    }

    /// Puts a fragment in the address bar with the link's options, as an entry of its own if `is_new`.
    pub fn set_address(self, fragment: &str, is_new: bool) {
        let options = self.options.read_untracked();
        let fragment = format!("{fragment}{}", options.suffix());
        // A frame's entries would take over the Back button of the page around it.
        match is_new && !options.embed {
            true => crate::browser::push_fragment(&fragment),
            false => crate::browser::replace_fragment(&fragment),
        }
    }
}
