//! docs/reference.md is made from the labs' tables. `UPDATE_DOCS=1 cargo test -p edgelab` rewrites it.

use std::{env, fs};

use edgelab_kit::cache::{POLICIES, Policy};
use edgelab_kit::contract::lab::{Lab, SchemeInfo};
use edgelab_labs::streaming::{choices, part};
use edgelab_sim::labs::LABS;

use crate::support::repository;

fn table<const N: usize>(title: &str, head: [&str; N], rows: impl Iterator<Item = [String; N]>) -> String {
    let rows: String = rows.map(|cells| format!("| {} |\n", cells.join(" | "))).collect();
    format!("\n### {title}\n\n| {} |\n{}|\n{rows}", head.join(" | "), "|---".repeat(N))
}

fn code(text: &str) -> String {
    format!("`{text}`")
}

fn explained<'a>(title: &str, all: impl Iterator<Item = &'a SchemeInfo>) -> String {
    let row = |info: &SchemeInfo| {
        let text = |text: &str| text.replace('*', "\\*");
        [code(info.key), text(info.summary), text(info.rule), text(info.citation)]
    };
    table(title, ["Name", "Idea", "Rule", "Source"], all.map(row))
}

fn shared_section() -> String {
    let is_listed =
        |word| Policy::find(word).is_ok() || (LABS[0].schemes)().iter().any(|info| info.key == word);
    let words = choices().into_iter().flat_map(|choice| choice.options).map(|(word, _)| word);
    [
        "\n## Policies and parts\n".to_owned(),
        explained("Cache policies", POLICIES.iter().map(|policy| &policy.info)),
        explained("The arena's other parts", words.filter(|word| !is_listed(word)).filter_map(part)),
    ]
    .concat()
}

fn section(lab: &Lab) -> String {
    let presets = lab.presets.iter().map(|preset| {
        let settings: Vec<String> =
            preset.settings.iter().map(|(key, value)| format!("`{key}={value}`")).collect();
        [code(preset.key), preset.title.into(), settings.join(" ")]
    });
    let schemes = (lab.schemes)().into_iter();
    let params = lab.params().map(|param| {
        let default = format!("{} {}{}", param.default, param.unit, if param.from_paper { " *" } else { "" });
        let condition =
            param.applies_when.map(|(key, values)| format!(" Only with `{key}` {}.", values.join(", ")));
        let default = default.split_whitespace().collect::<Vec<_>>().join(" ");
        [code(param.key), default, param.range(), format!("{}{}", param.help, condition.unwrap_or_default())]
    });
    let metrics = lab.metrics.iter().map(|metric| [code(metric.key), metric.help.into()]);
    [
        format!("\n## `{}`\n", lab.key),
        table("Presets", ["Preset", "What", "Settings"], presets),
        explained("Schemes", schemes),
        table("Parameters", ["Key", "Default", "Values", "Meaning"], params),
        table("Metrics", ["Key", "Meaning"], metrics),
    ]
    .concat()
}

#[test]
fn the_reference_page_is_up_to_date() {
    let head = "# Reference\n\nGenerated from the code by `UPDATE_DOCS=1 cargo test -p edgelab`. \
                A default marked * is the paper's value.\n";
    let page = head.to_owned() + &LABS.iter().map(|lab| section(lab)).collect::<String>() + &shared_section();
    let path = repository().join("docs/reference.md");
    if env::var_os("UPDATE_DOCS").is_some() {
        fs::write(&path, &page).unwrap();
    }
    let is_current = fs::read_to_string(path).unwrap().lines().eq(page.lines());
    assert!(is_current, "docs/reference.md is stale: run `UPDATE_DOCS=1 cargo test -p edgelab`");
}
