//! Picking files, and the preview of a trace before it is used.

use edgelab_sim::Scenario;
use edgelab_sim::internal::{AUTO, LinkView, utc_text};
use edgelab_web::ImportReport;
use leptos::prelude::*;
use web_sys::HtmlInputElement;

use super::picking;
use crate::app::{App, ImportState};
use crate::format;
use crate::map::dot_map;
use crate::panels::BusyBar;

#[component]
pub fn Import(app: App) -> impl IntoView {
    let wanted = move || {
        let (scenario, _) = app.waiting.get()?;
        let is_other = app.import.with(|import| matches!(import, ImportState::Read(_)));
        let name = scenario.trace().map_or("of your choice".to_owned(), |trace| format!("`{}`", trace.name));
        let next =
            if is_other { "The content of this one differs." } else { "Import it, and the scenario opens." };
        let text = format!("The scenario that you opened needs the trace {name}. {next}");
        Some(view! { <p class="callout" role="alert">{format::message(&text)}</p> })
    };
    let state = move || match app.import.get() {
        ImportState::Idle => pickers(app).into_any(),
        ImportState::Reading => {
            view! { <p>"Reading the files, on this device."</p><BusyBar app /> }.into_any()
        }
        ImportState::Read(report) => preview(app, report).into_any(),
        ImportState::Failed(text) => {
            view! { <p class="error" role="alert">{format::message(&text)}</p>{pickers(app)} }.into_any()
        }
    };
    view! { {wanted} {state} }
}

fn pickers(app: App) -> impl IntoView {
    let pick = move |event| {
        let input: HtmlInputElement = event_target(&event);
        let files = picking::listed(input.files());
        // Otherwise the same file, once mended, could not be picked again.
        input.set_value("");
        app.import_files(files);
    };
    let folder = NodeRef::<leptos::html::Input>::new();
    folder.on_load(|input| input.set_webkitdirectory(true));
    view! {
        <div class="drop-zone">
            <p>"Drop files or a folder anywhere on the page, or"</p>
            <div class="choices">
                <label class="button primary">"Choose files"<input type="file" multiple on:change=pick /></label>
                <label class="button">"Choose a folder"<input type="file" node_ref=folder on:change=pick /></label>
            </div>
        </div>
        <dl>
            <dt>"Mobility trace"</dt>
            <dd>"The San Francisco cab trace (Cabspotting): its "<code>"new_*.txt"</code>" files, their folder, or "<code>".tar.gz"</code>" archives."</dd>
            <dt>"Scenario"</dt>
            <dd>"A scenario or results file from Export ("<code>".json"</code>")."</dd>
        </dl>
        <p class="hint">"Files stay on this device."</p>
    }
}

fn preview(app: App, report: ImportReport) -> impl IntoView {
    let ImportReport { trace, mobiles, fixes, start, end, preview, warnings } = report;
    let mobility = app.lab.get().mobility;
    let reference = mobility.filter(|_| preview.mostly_in_san_francisco);
    let as_reference = RwSignal::new(true);
    let (name, trace) = (trace.name.clone(), StoredValue::new(trace));
    let start_with = move |base: Result<Scenario, _>| {
        let region = reference.filter(|_| as_reference.get()).map_or(AUTO, |lab| lab.region);
        app.use_trace(
            base.and_then(|base| base.with(mobility.map(|_| ("region", region)))),
            trace.get_value(),
            LinkView::default(),
        );
    };
    let region_choice = reference.map(|lab| {
        view! {
            <label class="check">
                <input
                    type="checkbox"
                    prop:checked=as_reference
                    on:change=move |event| as_reference.set(event_target_checked(&event))
                />
                <span>
                    {format!("Keep to {}, as the reference figures do ", lab.region_name)}
                    <code>{lab.region}</code>
                </span>
            </label>
        }
    });
    let warning = |text: &String| view! { <li>{format::message(text)}</li> };
    view! {
        <div class="preview">
            {dot_map(preview.dots)}
            <dl>
                <dt>"Trace"</dt><dd>{name}</dd>
                <dt>"Mobiles"</dt><dd>{format::grouped(mobiles as u64)}</dd>
                <dt>"Fixes"</dt><dd>{format::grouped(fixes as u64)}</dd>
                <dt>"From"</dt><dd>{utc_text(start)}</dd>
                <dt>"To"</dt><dd>{utc_text(end)}</dd>
            </dl>
        </div>
        {(!warnings.is_empty()).then(|| view! { <ul class="callout" aria-label="Warnings">{warnings.iter().map(warning).collect_view()}</ul> })}
        {region_choice}
        <div class="choices">
            <button class="primary" on:click=move |_| start_with(Scenario::preset(app.lab.get().key))>"Use the paper's settings"</button>
            <button on:click=move |_| start_with(Ok(app.scenario.get()))>"Keep my settings"</button>
            <button on:click=move |_| app.import.set(ImportState::Idle)>"Choose other files"</button>
        </div>
    }
}
