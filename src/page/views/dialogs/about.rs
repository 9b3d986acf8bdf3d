//! What the lab simulates, and how its results stand beside the paper's.

use edgelab_web::Figure;
use leptos::prelude::*;

use crate::format;
use crate::state::{App, Dialog};
use crate::widgets::panels::figure_of;

#[component]
pub fn About(app: App) -> impl IntoView {
    let lab = app.lab.get_untracked().0;
    let row = move |&(scheme, metric, stated): &(&'static str, &'static str, f64)| {
        let metric = lab.metrics.iter().find(|known| known.key == metric)?;
        let measured = move || {
            let index =
                app.schemes.with(|schemes| schemes.iter().position(|compared| compared.key == scheme));
            format::figure(index.and_then(|index| figure_of(app, index, metric.key)), metric.unit)
        };
        Some(view! {
            <tr>
                <th scope="row">{metric.label}", "<code>{scheme}</code></th>
                <td>{format::figure(Some(Figure { mean: stated, ci95: None }), metric.unit)}</td>
                <td>{measured}</td>
            </tr>
        })
    };
    view! {
        <p>{lab.summary}</p>
        <p class="hint">{lab.paper.citation}</p>
        <h3>"Beside the paper"</h3>
        <p class="hint">
            "The paper's figures are for "{lab.paper.setting}". Yours compare only on the same."
        </p>
        <table>
            <thead>
                <tr>
                    <th scope="col">"Figure"</th>
                    <th scope="col">"The paper"</th>
                    <th scope="col">"Your run so far"</th>
                </tr>
            </thead>
            <tbody>{lab.paper.figures.iter().map(row).collect_view()}</tbody>
        </table>
        <h3>"Why they differ"</h3>
        <ul class="prose">
            {lab.paper.departures.iter().map(|&text| view! { <li>{text}</li> }).collect_view()}
        </ul>
        <p class="hint">
            "EdgeLab "{env!("CARGO_PKG_VERSION")}". It runs in your browser and sends nothing anywhere. "
            <button class="link" on:click=move |_| app.open_dialog(Dialog::Keys)>
                "Keyboard shortcuts"
            </button>
        </p>
    }
}
