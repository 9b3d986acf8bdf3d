//! The list of the data sets that this browser keeps.

use edgelab_sim::labs::LABS;
use edgelab_sim::scenario::link::LinkView;
use edgelab_sim::{DataKind, Error, Scenario};
use leptos::prelude::*;
use leptos::task::spawn_local;

use crate::browser;
use crate::state::{App, Listed};

/// The present scenario, or else the opening one of the first lab that can use such data.
pub fn base_for(app: App, kind: DataKind) -> Result<Scenario, Error> {
    let present = app.scenario.get_untracked();
    match LABS.iter().find(|lab| lab.takes(kind)).filter(|_| !present.lab().takes(kind)) {
        Some(lab) => Scenario::preset(lab.presets[0].key),
        None => Ok(present),
    }
}

pub fn save_button(app: App, hash: String) -> impl IntoView {
    let save = move |_| {
        if let Some(file) = app.packed_file(&hash) {
            app.report_saving(browser::download_blob(&file.name(), &file));
        }
    };
    view! { <button on:click=save>"Save packed"</button> }
}

fn size_text(bytes: f64) -> String {
    if bytes < 1e6 { format!("{:.0} KB", (bytes / 1e3).ceil()) } else { format!("{:.1} MB", bytes / 1e6) }
}

fn entry(app: App, Listed { kind, set, bytes }: Listed) -> impl IntoView {
    let is_used =
        app.scenario.with(|scenario| scenario.data_ref(kind).is_some_and(|used| used.hash == set.hash));
    let (used, removed) = (set.clone(), set.clone());
    let toggle = move |_| match is_used {
        true => app.stop_using(kind),
        false => app.use_data(base_for(app, kind), vec![(kind, used.clone())], LinkView::default()),
    };
    view! {
        <li>
            <span>
                <b>{set.name}</b>
                <small>{format!("{}, {}", kind.noun(), size_text(bytes))}</small>
            </span>
            <button on:click=toggle>{if is_used { "Stop using" } else { "Use" }}</button>
            {save_button(app, set.hash)}
            <button on:click=move |_| app.remove_data_set(removed.clone())>"Remove"</button>
        </li>
    }
}

pub fn data_sets(app: App) -> impl IntoView {
    spawn_local(app.read_store());
    move || {
        let entries: Vec<_> = app.data_sets().into_iter().rev().map(|listed| entry(app, listed)).collect();
        (!entries.is_empty()).then(|| {
            view! {
                <h3>"Kept in this browser"</h3>
                <ul class="data-sets" aria-label="Data sets">
                    {entries}
                </ul>
                <p class="hint">
                    "Put a packed file in the folder "<code>"data/"</code>
                    " beside this page, and links that name it open for anyone."
                </p>
            }
        })
    }
}
