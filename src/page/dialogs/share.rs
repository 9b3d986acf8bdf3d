//! The link to what is on the screen.

use leptos::prelude::*;
use leptos::task::spawn_local;
use web_sys::HtmlTextAreaElement;

use crate::app::App;
use crate::browser;

#[component]
pub fn Share(app: App) -> impl IntoView {
    // It follows the moment, since a frame may still have been on its way when play paused.
    let fragment = Memo::new(move |_| app.link().unwrap_or_default());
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
    let data_note = move || {
        let names: Vec<String> = app.stage.get()?.scenario.data().map(|(_, set)| set.name.clone()).collect();
        (!names.is_empty()).then(|| {
            view! {
                <p class="callout">
                    "The data is not in the link. Whoever opens it is asked for "<code>{names.join(", ")}</code>
                    ", unless you host it: see Save packed, under Import."
                </p>
            }
        })
    };
    let select_all = |event: web_sys::FocusEvent| event_target::<HtmlTextAreaElement>(&event).select();
    view! {
        <p>"This link opens the same run at the same moment, with the same view and selection."</p>
        <textarea readonly rows="4" aria-label="Link" prop:value=address on:focus=select_all></textarea>
        {data_note}
        <div class="choices">
            <button class="primary" on:click=move |_| copy()>"Copy link"</button>
            <span role="status">{status}</span>
        </div>
    }
}
