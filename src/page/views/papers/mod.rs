//! The Papers view: each paper's figures at one click, and its claims beside what is measured now.

mod claims;
mod state;

use edgelab_figures::{Chart, PAPERS, Paper};
use leptos::html::Section;
use leptos::prelude::*;
use state::Choice;
pub use state::Papers;

use crate::format;
use crate::state::{App, Dialog, Screen};
use crate::widgets::charts::{ChartView, save_png, save_svg};
use crate::widgets::pool::PoolBar;

#[component]
pub fn PapersView(state: Papers) -> impl IntoView {
    let shown = Memo::new(move |_| state.choice.get());
    let results = NodeRef::<Section>::new();
    let entry = move |choice: Choice| {
        let open = move |_| {
            state.open(choice, false);
            // On a phone the figure is below the list.
            if let Some(results) = results.get_untracked() {
                results.set_scroll_top(0);
                request_animation_frame(move || results.scroll_into_view());
            }
        };
        view! {
            <li>
                <button aria-current=move || (shown.get() == Some(choice)).then_some("true") on:click=open>
                    <b>{&*choice.figure().name}</b>
                    " "
                    <span>{&*choice.figure().title}</span>
                </button>
            </li>
        }
    };
    let contents = move |(at, paper): (usize, &'static Paper)| {
        view! {
            <section aria-label=format!("{} paper", paper.lab().title)>
                <h2>{paper.lab().title}</h2>
                <p class="hint">{paper.lab().paper.citation}</p>
                <ul>{(0..paper.figures.len()).map(|figure| entry(Choice(at, figure))).collect_view()}</ul>
            </section>
        }
    };
    let body = move || match shown.get() {
        Some(choice) => figure(state, choice).into_any(),
        None => view! {
            <p class="placeholder">
                "Pick a figure. It is simulated now, on this device, and the paper's claims stand beside it."
            </p>
        }
        .into_any(),
    };
    view! {
        <Show when=move || state.app.screen.get() == Screen::Papers>
            <main class="workspace">
                <aside class="setup contents" aria-label="Figures">
                    {PAPERS.iter().enumerate().map(contents).collect_view()}
                </aside>
                <section class="findings" aria-label="Figure" node_ref=results>
                    {body}
                </section>
            </main>
        </Show>
    }
}

fn figure(state: Papers, choice: Choice) -> impl IntoView {
    let Papers { app, pool, setup, .. } = state;
    let (paper, figure) = (choice.paper(), choice.figure());
    let size = move |full: bool, label: &'static str| {
        let is_chosen = move || (setup.read().full == full).to_string();
        let hint =
            if full { "At the paper's own scale, which takes longer" } else { "Scaled down, to finish soon" };
        view! {
            <button title=hint aria-pressed=is_chosen on:click=move |_| state.open(choice, full)>
                {label}
            </button>
        }
    };
    let sizes = || view! { <div class="sizes">{size(false, "Quick size")}{size(true, "Full size")}</div> };
    let import = move || {
        let open = move |_| app.open_dialog(Dialog::Import);
        (paper.has_mobility() && setup.read().trace.is_none()).then(|| {
            view! {
                " "
                <button class="link" on:click=open>
                    "Import the cab trace"
                </button>
            }
        })
    };
    let problem = move || state.problem.get().as_deref().map(format::alert);
    let count = Memo::new(move |_| state.charts.read().len());
    view! {
        <div>
            <h2 class="figure-title">
                {format!("{}, {}: {}", paper.lab().title, figure.name, figure.title)}
            </h2>
            <p class="hint">{paper.lab().paper.citation}</p>
        </div>
        <div class="launch">
            {choice.has_sizes().then(sizes)} <Show when=move || state.is_stopped()>
                <button class="primary" on:click=move |_| state.resume()>
                    "Resume"
                </button>
            </Show>
            <span role="status">
                {move || format::message(&setup.read().describe(paper, figure))}{import}
            </span>
        </div>
        <PoolBar pool />
        {problem}
        {(!figure.note.is_empty()).then(|| view! { <p>{&*figure.note}</p> })}
        {move || (0..count.get()).map(|at| panel(state, choice, at)).collect_view()}
        <claims::Claims state />
    }
}

fn panel(state: Papers, choice: Choice, at: usize) -> impl IntoView {
    let app = state.app;
    let chart = Memo::new(move |_| state.charts.read().get(at).cloned().unwrap_or_default());
    let name = StoredValue::new(choice.paper().file_stem(choice.figure(), at));
    let save = move |save: fn(App, &str, &Chart)| save(app, &name.get_value(), &chart.get());
    let save_csv =
        move |_| app.save(&format!("{}.csv", name.get_value()), "text/csv", &chart.with(Chart::to_csv));
    view! {
        <div class="panel">
            <div class="heading">
                <h3>{move || chart.read().title.clone()}</h3>
                <button class="link" on:click=move |_| save(save_svg)>
                    "SVG"
                </button>
                <button class="link" on:click=move |_| save(save_png)>
                    "PNG"
                </button>
                <button class="link" on:click=save_csv>
                    "CSV"
                </button>
            </div>
            <ChartView app chart pick=move |mark| state.open_on_map(mark) />
        </div>
    }
}
