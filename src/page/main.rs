//! The page. It draws what the worker sends, and holds no simulation itself.

mod app;
mod arena;
mod browser;
mod charts;
mod dialogs;
mod experiments;
mod format;
mod glyph;
mod header;
mod icon;
mod map;
mod panels;
mod papers;
mod pool;
mod theme;

use leptos::prelude::*;

use app::{App, Screen};
use experiments::{Experiments, ExperimentsView};
use panels::{Inspector, LiveChart, Metrics, Settings, Transport, Why};
use papers::{Papers, PapersView};

fn main() {
    std::panic::set_hook(Box::new(|panic| browser::show_fatal_error(&panic.to_string())));
    browser::hide_start_message();
    mount_to_body(Page);
}

#[component]
fn Page() -> impl IntoView {
    let app = App::start();
    let (experiments, papers) = (Experiments::new(app), Papers::new(app));
    let is_placing = move || app.arena.placing.read().is_some();
    view! {
        <header::Header app />
        <header::Notice app />
        <main hidden=move || app.screen.get() != Screen::Lab>
            <section class="stage" aria-label="Simulation">
                <arena::ArenaBar app />
                <arena::Leaderboard app />
                <div class="watching" class:placing=is_placing hidden=move || app.shows_leaderboard()>
                    <map::Map app />
                    <arena::ApEditor app />
                    <Transport app />
                    <LiveChart app />
                </div>
            </section>
            <aside class="readouts" aria-label="Readouts">
                <Metrics app />
                <Inspector app />
                <Why app />
            </aside>
            <Settings app />
        </main>
        <ExperimentsView state=experiments />
        <PapersView state=papers />
        <dialogs::Dialogs app experiments papers />
    }
}
