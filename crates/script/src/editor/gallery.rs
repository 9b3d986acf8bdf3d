//! The ways into the editor: built-in challenges and schemes, files, and a lecturer's own challenges.

use edgelab_kit::contract::own::Hook;
use edgelab_sim::{Error, Scenario};
use serde_json::{Value as Json, json};

use super::scoring::{headline, label};
use super::{entry, link};
use crate::catalogue::{self, CHALLENGES, FUNCTIONS, KINDS, SCRIPTS, fitted};
use crate::{CHALLENGE_LINK_PREFIX, Challenge, Goal, hook_function, hook_in, scripts_in};

fn preset_for(hook: Hook) -> Result<Scenario, Error> {
    Scenario::preset(match hook {
        Hook::Policy => "cells-one",
        Hook::Prefetcher => "streaming-town",
        Hook::Bidder => "handoff-small",
        Hook::Placer => "cells-small",
    })
}

fn hook(script: &str) -> Result<Hook, Error> {
    hook_in(script).map_err(|fault| Error::new(format!("{fault}.")))
}

pub fn catalogue() -> Result<Json, Error> {
    let scheme = |&(key, script): &(&str, &str)| {
        let hook = hook(script)?;
        let settings = if hook == Hook::Policy {
            vec![("schemes", "policy"), ("policy", key)]
        } else {
            vec![("schemes", key)]
        };
        let base = preset_for(hook)?.with(settings)?;
        let link = entry(&base, &format!("my-{key}"), &fitted(script, &base))?;
        Ok(json!({ "title": label(&base.schemes()[0], &base), "hook": hook_function(hook).0, "link": link }))
    };
    let built_in = |&(key, _): &(&str, &str)| described(&catalogue::challenge(key)?, key);
    let kinds: serde_json::Map<_, _> =
        KINDS.iter().map(|kind| (kind.name.to_owned(), json!(kind.fields))).collect();
    Ok(json!({
        "schemes": SCRIPTS.iter().map(scheme).collect::<Result<Json, Error>>()?,
        "challenges": CHALLENGES.iter().map(built_in).collect::<Result<Json, Error>>()?,
        "hooks": Hook::ALL.map(hook_function),
        "kinds": kinds,
        "functions": FUNCTIONS,
    }))
}

/// `named` is its key, or its packed text.
fn described(challenge: &Challenge, named: &str) -> Result<Json, Error> {
    let (task, scenario) = (format!("~{named}"), &challenge.scenario);
    let metrics: Vec<_> = scenario.lab().metrics.iter().map(|metric| (metric.key, metric.label)).collect();
    let rivals: Vec<_> = scenario.schemes().iter().map(|key| (key, label(key, scenario))).collect();
    Ok(json!({
        "title": challenge.title,
        "brief": challenge.brief,
        "hook": hook_function(challenge.hook()?).0,
        "start": link(&challenge.entered(&challenge.starter)?, &task),
        "task": task,
        "link": challenge.to_link(),
        "file": challenge.to_json(),
        "lab": scenario.lab().title,
        "metrics": metrics,
        "rivals": rivals,
    }))
}

pub fn challenge(text: &str) -> Result<Json, Error> {
    let is_link = text.starts_with(CHALLENGE_LINK_PREFIX);
    let challenge = if is_link { Challenge::from_link(text) } else { Challenge::from_json(text) }?;
    let link = challenge.to_link();
    // A link has less room than a file.
    Challenge::from_link(&link)?;
    described(&challenge, &link[CHALLENGE_LINK_PREFIX.len()..])
}

/// The scenario's last script becomes the starter code. Without one, a built-in script does.
pub fn outline(scenario: &Scenario) -> Result<Json, Error> {
    let (rivals, starter) = match scripts_in(scenario).last() {
        Some((scheme, script)) => (scenario.without_scheme(scheme.name())?, script.to_owned()),
        None => {
            let wanted = scenario.lab().hooks[scenario.lab().hooks.len() - 1];
            let script =
                SCRIPTS.iter().find(|script| hook_in(script.1) == Ok(wanted)).map_or("", |script| script.1);
            (scenario.clone(), fitted(script, scenario))
        }
    };
    let runs = rivals.runs().max(3).to_string();
    let schemes = rivals.schemes()[..rivals.schemes().len().min(super::MAX_RIVALS)].join(",");
    let scenario = rivals.with([("runs", &*runs), ("schemes", &*schemes)])?;
    let times = scenario.schemes().last().cloned();
    let metric = headline(&scenario);
    let (at_least, at_most) = if metric.is_cost { (None, Some(1.0)) } else { (Some(1.0), None) };
    let goal = Goal { metric: metric.key.to_owned(), at_least, at_most, times };
    let outline = Challenge {
        title: "My challenge".into(),
        brief: String::new(),
        scenario,
        goals: vec![goal],
        starter,
    };
    challenge(&outline.to_json())
}

/// In the scenario if that can run it, and otherwise in a small one that can.
pub fn opened(name: &str, script: &str, scenario: &Scenario) -> Result<String, Error> {
    let in_either = |name: &str| {
        entry(scenario, name, script).or_else(|_| entry(&preset_for(hook(script)?)?, name, script))
    };
    in_either(name).or_else(|_| in_either(crate::ANSWER_NAME))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_new_challenge_asks_to_do_no_worse_than_its_rival() {
        let bounds = |preset| {
            let made = outline(&Scenario::preset(preset).unwrap()).unwrap();
            let Challenge { goals, .. } = Challenge::from_json(made["file"].as_str().unwrap()).unwrap();
            (goals[0].at_least, goals[0].at_most)
        };
        assert_eq!(bounds("cells-small"), (Some(1.0), None), "of a hit ratio");
        assert_eq!(bounds("backbone-small"), (None, Some(1.0)), "of a delay");
    }
}
