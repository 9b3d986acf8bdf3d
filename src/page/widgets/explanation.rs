//! What a scheme does, its exact rule, and where it comes from.

use edgelab_kit::contract::lab::SchemeInfo;
use edgelab_sim::Scenario;
use leptos::prelude::*;

use crate::format;
use crate::state::{App, Dialog, Explained};
use crate::theme::SchemeLook;
use crate::widgets::icon;

/// Stands beside a scheme's tick box. `scenario` gives the one in which it is on offer.
pub fn explain_button(
    app: App,
    look: SchemeLook,
    scenario: impl Fn() -> Scenario + 'static,
) -> impl IntoView {
    let label = format!("Explain {}", look.label);
    let open = move |_| {
        app.explained.set(Some(Explained { entries: scenario().explain(look.key), look: look.clone() }));
        app.open_dialog(Dialog::Scheme);
    };
    view! {
        <button class="icon-only" aria-label=label title="Its rule and source" on:click=open>
            {icon::icon(icon::ABOUT)}
        </button>
    }
}

pub fn explanation(Explained { look, entries }: Explained) -> impl IntoView {
    let entry = |(at, info): (usize, &'static SchemeInfo)| {
        let is_own = at == 0 && info.key == look.key;
        view! {
            {(!is_own).then(|| view! { <h3>"Its part: "{info.label}</h3> })}
            <p class:idea=is_own>{info.summary}</p>
            <dl class="rule">
                <dt>"Rule"</dt>
                <dd>{format::message(info.rule)}</dd>
                <dt>"Source"</dt>
                <dd>{info.citation}</dd>
            </dl>
        }
    };
    view! {
        {entries.into_iter().enumerate().map(entry).collect_view()}
        <p class="hint">"In files and on the command line it is "<code>{look.key}</code>"."</p>
    }
}
