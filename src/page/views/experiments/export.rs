//! Saving an experiment, its results and its chart.

use edgelab_sim::experiment::Findings;
use leptos::prelude::*;

use super::Experiments;
use crate::widgets::charts::{save_png, save_svg};

impl Experiments {
    fn file_stem(self) -> String {
        let findings = self.findings.read_untracked();
        format!(
            "edgelab-{}-sweep",
            findings.as_ref().map_or("", |findings| findings.experiment().scenario().model())
        )
    }

    fn save_results(self, extension: &str, media_type: &str, write: fn(&Findings) -> String) {
        if let Some(findings) = &*self.findings.read_untracked() {
            self.app.save(&format!("{}.{extension}", self.file_stem()), media_type, &write(findings));
        }
    }
}

/// Stands under the chart.
#[component]
pub fn Save(state: Experiments) -> impl IntoView {
    let Experiments { app, chart, .. } = state;
    view! {
        <div class="save" role="group" aria-label="Save">
            <span class="muted">"Save as"</span>
            <button on:click=move |_| save_svg(app, &state.file_stem(), &chart.get())>"SVG"</button>
            <button on:click=move |_| save_png(app, &state.file_stem(), &chart.get())>"PNG"</button>
            <button on:click=move |_| state.save_results("csv", "text/csv", Findings::to_csv)>"CSV"</button>
        </div>
    }
}

#[component]
pub fn Export(state: Experiments) -> impl IntoView {
    let Experiments { app, findings, chart, .. } = state;
    let has_results = findings.read_untracked().is_some();
    let save_experiment = move |_| match state.experiment() {
        Ok(experiment) => app.save("edgelab-experiment.json", "application/json", &experiment.to_json()),
        Err(cause) => {
            app.close_dialog();
            app.notice.set(Some(format!("The experiment could not be saved: {cause}")));
        }
    };
    let of_results = move || {
        view! {
            <button on:click=move |_| state.save_results("csv", "text/csv", Findings::to_csv)>"Results as CSV"</button>
            <span>"One row for each point, scheme and metric."</span>
            <button on:click=move |_| state.save_results(
                "json",
                "application/json",
                Findings::to_json,
            )>"Results as JSON"</button>
            <span>"With the experiment and every run, so it opens here again."</span>
            <button on:click=move |_| save_svg(app, &state.file_stem(), &chart.get())>"Chart as SVG"</button>
            <span>"Dark on white, sized for one column of a paper."</span>
            <button on:click=move |_| save_png(app, &state.file_stem(), &chart.get())>"Chart as PNG"</button>
            <span>"The same, 1,920 pixels wide."</span>
        }
    };
    view! {
        <div class="exports">
            {has_results.then(of_results)} <button on:click=save_experiment>"Experiment file"</button>
            <span>"The settings alone, for Import or "<code>"edgelab sweep"</code>"."</span>
        </div>
        {(!has_results).then(|| view! { <p class="hint">"Run it to export results and a chart."</p> })}
    }
}
