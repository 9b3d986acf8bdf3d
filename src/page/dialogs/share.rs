//! The link to what is on the screen.

use edgelab_sim::Scenario;
use leptos::prelude::*;
use leptos::task::spawn_local;
use web_sys::HtmlTextAreaElement;

use crate::app::App;
use crate::experiments::Experiments;
use crate::papers::Papers;
use crate::{browser, format};

pub fn run(app: App) -> AnyView {
    // It follows the moment, since a frame may still have been on its way when play paused.
    let fragment = Memo::new(move |_| app.link().unwrap_or_default());
    let scenario = app.stage.get_untracked().map(|stage| stage.scenario.clone());
    link(
        "This link opens the same run at the same moment, with the same view and selection.",
        fragment,
        scenario,
    )
}

pub fn experiment(state: Experiments) -> AnyView {
    match untrack(|| state.link()) {
        Ok((fragment, scenario)) => link(
            "This link opens the same experiment, and runs it.",
            Memo::new(move |_| fragment.clone()),
            Some(scenario),
        ),
        Err(cause) => format::alert(&cause).into_any(),
    }
}

pub fn figure(state: Papers) -> AnyView {
    link(
        "This link opens the same figure, and runs it at its quick size.",
        Memo::new(move |_| state.link()),
        None,
    )
}

fn link(purpose: &'static str, fragment: Memo<String>, scenario: Option<Scenario>) -> AnyView {
    let address = move || browser::address_with(&fragment.get());
    let status = RwSignal::new("");
    let copy = move || {
        let address = address();
        spawn_local(async move {
            let copied = browser::copy(&address).await;
            status.try_set(if copied {
                "Copied to the clipboard."
            } else {
                "The browser allows no copying here. Copy the link by hand."
            });
        });
    };
    Effect::new(move || {
        browser::replace_fragment(&fragment.get());
        copy();
    });
    let names: Vec<String> =
        scenario.iter().flat_map(Scenario::data).map(|(_, set)| set.name.clone()).collect();
    let data_note = (!names.is_empty()).then(|| {
        view! {
            <p class="callout">
                "The data is not in the link. Whoever opens it is asked for "<code>{names.join(", ")}</code>
                ", unless you host it: see Save packed, under Import."
            </p>
        }
    });
    let select_all = |event: web_sys::FocusEvent| event_target::<HtmlTextAreaElement>(&event).select();
    view! {
        <p>{purpose}</p>
        <textarea readonly rows="4" aria-label="Link" prop:value=address on:focus=select_all></textarea>
        {data_note}
        <div class="choices">
            <button class="primary" on:click=move |_| copy()>"Copy link"</button>
            <span role="status">{status}</span>
        </div>
    }
    .into_any()
}
