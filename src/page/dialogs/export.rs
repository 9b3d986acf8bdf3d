//! Saving the results and the scenario.

use edgelab_web::describe_exception;
use leptos::prelude::*;

use crate::app::App;
use crate::browser;
use crate::panels::BusyBar;

#[derive(Clone, Copy)]
enum File {
    Csv,
    Json,
    Scenario,
}

#[component]
pub fn Export(app: App) -> impl IntoView {
    // The file that waits for the results.
    let wanted = RwSignal::new(None);
    Effect::new(move |_| {
        let (file, stage, results) = (wanted.get()?, app.stage.get()?, app.results.read());
        let (suffix, media_type, text) = match file {
            File::Csv => ("results.csv", "text/csv", results.as_ref()?.csv.clone()),
            File::Json => ("results.json", "application/json", results.as_ref()?.json.clone()),
            File::Scenario => ("scenario.json", "application/json", stage.scenario.to_json()),
        };
        wanted.set(None);
        if let Err(error) =
            browser::download(&format!("edgelab-{}-{suffix}", stage.scenario.model()), media_type, &text)
        {
            app.notice.set(Some(format!("The file could not be saved: {}", describe_exception(&error))));
        }
        Some(())
    });
    let choice = move |file, label: &'static str, help: &'static str| {
        let save = move |_| {
            if !matches!(file, File::Scenario) && app.results.with(Option::is_none) {
                app.request_results();
            }
            wanted.set(Some(file));
        };
        view! { <button on:click=save>{label}</button><span>{help}</span> }
    };
    view! {
        <div class="exports">
            {choice(File::Csv, "Results as CSV", "One row for each scheme and metric.")}
            {choice(File::Json, "Results as JSON", "With the whole scenario, so it opens here again.")}
            {choice(File::Scenario, "Scenario file", "The settings alone, for Import or the command line.")}
        </div>
        <p class="hint">"Results cover the whole run, wherever the timeline stands."</p>
        <BusyBar app />
    }
}
