//! Light and dark. The colours are in www/theme.css; the canvas reads them from there.

use std::cell::RefCell;
use std::collections::BTreeSet;

use edgelab_kit::cache::Policy;
use edgelab_kit::contract::settings::Offered;
use edgelab_script::scripts_in;
use edgelab_sim::Scenario;
use leptos::prelude::*;

use crate::browser;

const STORAGE_KEY: &str = "edgelab-theme";

/// The user's last choice, or else the system's.
pub fn starts_dark() -> bool {
    let dark = browser::stored(STORAGE_KEY).map_or_else(browser::prefers_dark, |theme| theme == "dark");
    apply(dark);
    dark
}

pub fn choose(dark: bool) {
    apply(dark);
    browser::store(STORAGE_KEY, name(dark));
}

fn name(dark: bool) -> &'static str {
    if dark { "dark" } else { "light" }
}

fn apply(dark: bool) {
    if let Some(root) = document().document_element() {
        let _ = root.set_attribute("data-theme", name(dark));
    }
}

/// A property of the root element, as the style sheets leave it.
pub fn computed(property: &str) -> String {
    let style = document().document_element().and_then(|root| window().get_computed_style(&root).ok()?);
    style.and_then(|style| style.get_property_value(property).ok()).unwrap_or_default()
}

/// The size of the page's text in pixels, which grows with the screen.
pub fn rem() -> f64 {
    document().document_element().map_or(14.0, |root| text_size(&root))
}

pub fn text_size(element: &web_sys::Element) -> f64 {
    let style = window().get_computed_style(element).ok().flatten();
    let size = style.and_then(|style| style.get_property_value("font-size").ok());
    size.and_then(|size| size.trim_end_matches("px").parse().ok()).unwrap_or(14.0)
}

/// How a scheme is shown wherever it appears.
#[derive(Clone, PartialEq)]
pub struct SchemeLook {
    pub key: &'static str,
    pub label: &'static str,
    pub summary: &'static str,
    /// A `style` attribute that sets `--scheme`.
    pub style: String,
}

/// A composed scheme's name or recipe, kept as long as the page so that looks stay cheap to copy.
fn lasting(text: &str) -> &'static str {
    thread_local!(static KEPT: RefCell<BTreeSet<&'static str>> = RefCell::default());
    KEPT.with_borrow_mut(|kept| {
        let text = kept.get(text).copied().unwrap_or_else(|| text.to_owned().leak());
        kept.insert(text);
        text
    })
}

/// The lab's schemes, and those that the scenario composes.
pub fn offered_schemes(scenario: &Scenario) -> Vec<SchemeLook> {
    let look = |Offered { key, label, summary, colour }| SchemeLook {
        key: lasting(key),
        label: lasting(label),
        summary: lasting(summary),
        style: format!("--scheme: var(--scheme-{colour})"),
    };
    // Beside a script, the scheme `policy` is a rival, and goes by the policy that it runs.
    let policy = scenario.get("policy").filter(|_| scripts_in(scenario).next().is_some());
    let info = policy.and_then(|key| Policy::find(&key).ok()).map(|policy| &policy.info);
    let named = |offered| match (info, offered) {
        (Some(info), Offered { key: "policy", .. }) => {
            Offered { label: info.label, summary: info.summary, ..offered }
        }
        _ => offered,
    };
    scenario.offered().into_iter().map(named).map(look).collect()
}

/// Those that the scenario compares, in its order.
pub fn compared_schemes(scenario: &Scenario) -> Vec<SchemeLook> {
    let offered = offered_schemes(scenario);
    scenario.schemes().iter().filter_map(|key| offered.iter().find(|look| look.key == key).cloned()).collect()
}
