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
mod later;
mod lessons;
mod map;
mod panels;
mod papers;
mod pool;
mod presenting;
mod theme;

use app::{App, Screen};
use edgelab_lessons::Pointer;
use experiments::{Experiments, ExperimentsView};
use later::Later;
use leptos::prelude::*;
use panels::{Inspector, LatestEvents, LiveChart, Metrics, Settings, Transport, Why};
use papers::{Papers, PapersView};
use presenting::{BareBar, Side};

fn main() {
    std::panic::set_hook(Box::new(|panic| browser::show_fatal_error(&panic.to_string())));
    browser::hide_start_message();
    mount_to_body(Page);
}

#[component]
fn Page() -> impl IntoView {
    let app = App::start();
    let later = Later::new(app);
    view! {
        <Show when=move || app.is_bare() fallback=move || view! { <header::Header app /> }>
            <BareBar app />
        </Show>
        <header::Notice app />
        <LabView app later />
        {later.view(move || other_views(app))}
        <dialogs::DropTarget app />
    }
}

fn other_views(app: App) -> impl IntoView {
    let (experiments, papers) = (Experiments::new(app), Papers::new(app));
    view! {
        <lessons::LessonsView app />
        <ExperimentsView state=experiments />
        <PapersView state=papers />
        <dialogs::Dialogs app experiments papers />
    }
}

#[component]
fn LabView(app: App, later: Later) -> impl IntoView {
    let is_placing = move || app.arena.placing.read().is_some();
    let pointer =
        move || Pointer::ALL.into_iter().find(|own| Some(own.0) == app.player.pointer()).map(|own| own.1);
    let shows_latest =
        move || (app.is_bare() || app.player.pointer() == Some(Pointer::Why)) && !app.hides("why");
    let shows_readouts = move || app.shows_side(Side::Readouts) || app.shows_lone_inspector();
    view! {
        <main class="lab" data-point=pointer hidden=move || app.screen.get() != Screen::Lab>
            {later.view(move || view! { <lessons::LessonCard app /> })}
            <section class="stage" id="stage" tabindex="-1" aria-label="Simulation">
                {later.view(move || view! {
                    <lessons::MakingBar app />
                    <arena::ArenaBar app />
                    <arena::Leaderboard app />
                })}
                <div class="watching" class:placing=is_placing hidden=move || app.shows_leaderboard()>
                    <map::Map app />
                    {later.view(move || view! { <arena::ApEditor app /> })}
                    <Show when=shows_latest>
                        <LatestEvents app />
                    </Show>
                    <Transport app />
                    <LiveChart app />
                </div>
            </section>
            <aside
                class="readouts"
                class:lone=move || app.shows_lone_inspector()
                aria-label="Readouts"
                hidden=move || !shows_readouts()
            >
                <Metrics app />
                <Inspector app />
                <Why app />
            </aside>
            <Settings app />
        </main>
    }
}
