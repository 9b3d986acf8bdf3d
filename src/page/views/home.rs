//! The opening: one taxi's ride without and with prefetching, and the ways on from there.

use edgelab_web::Command;
use leptos::prelude::*;

use super::lessons::Lessons;
use crate::state::{App, Screen, Tab};
use crate::widgets::icon::{self, labelled};
use crate::widgets::map::{Legend, Panes};

const LINE: &str = "backhaul_mbps";
/// In Mbps: from a quarter of what the video needs to half as much again.
const LINE_RANGE: [f64; 2] = [1.0, 6.0];

const CARDS: [(&str, &str); 7] = [
    ("streaming", include_str!("../../../www/cards/streaming.svg")),
    ("handoff", include_str!("../../../www/cards/handoff.svg")),
    ("opportunistic", include_str!("../../../www/cards/opportunistic.svg")),
    ("backbone", include_str!("../../../www/cards/backbone.svg")),
    ("ran", include_str!("../../../www/cards/ran.svg")),
    ("cells", include_str!("../../../www/cards/cells.svg")),
    ("arena", include_str!("../../../www/cards/arena.svg")),
];

#[component]
pub fn HomeView(lessons: Lessons) -> impl IntoView {
    let app = lessons.app;
    let is_shown = Memo::new(move |_| app.screen.get() == Screen::Home);
    // The figures are the whole ride's, which is worked out ahead of the picture.
    let lacks_results =
        Memo::new(move |_| is_shown.get() && app.has_arrived() && app.results.read().is_none());
    Effect::new(move |_| lacks_results.get().then(|| app.request_results()));
    let has_ended = Memo::new(move |_| is_shown.get() && app.has_arrived() && app.is_at_end());
    Effect::new(move |_| has_ended.get().then(|| ride_again(app)));
    let panes = Panes::still(app, Screen::Home, &["Fetch when asked", "Predict and prefetch"]);
    let run_or_pause = move || match app.running.get() {
        true => labelled(icon::PAUSE, "Pause"),
        false => labelled(icon::RUN, "Run"),
    };
    let open_ride = move |_| app.open(app.scenario.get(), app.view(), true);
    view! {
        <Show when=move || is_shown.get()>
            <main class="home">
                <section class="opening" aria-labelledby="opening-title">
                    <div class="title">
                        <h2 id="opening-title">"Can the next access point have the video waiting?"</h2>
                        <p>"One taxi, the same road, and the same slow line from each access point (AP) to the origin server."</p>
                    </div>
                    {panes.view()}
                    <div class="controls">
                        {line_slider(app)}
                        <Legend app />
                        <button on:click=move |_| app.run_or_pause()>{run_or_pause}</button>
                        <button class="link" on:click=open_ride>"Open this ride"</button>
                    </div>
                    <div class="ways">
                        <button class="primary" on:click=move |_| lessons.start_built_in("streaming")>"Start the lesson"</button>
                        <button on:click=move |_| app.open_tab(Tab::FIRST, true)>"Open the city"</button>
                    </div>
                </section>
                <ul class="cards" aria-label="Labs">{Tab::all().map(|tab| card(app, tab)).collect_view()}</ul>
            </main>
        </Show>
    }
}

fn ride_again(app: App) {
    let scenario = app.scenario.get_untracked();
    app.go(Command::Seek((scenario.lab().opening_moment)(&scenario)));
    app.autoplay();
}

fn line_slider(app: App) -> impl IntoView {
    let setting = move |key| app.scenario.read().get(key).unwrap_or_default();
    let reading = move || format!("{} Mbps, and the video needs {}", setting(LINE), setting("air_mbps"));
    view! {
        <label for="line">"Line to the origin"</label>
        <input
            type="range"
            id="line"
            min=LINE_RANGE[0]
            max=LINE_RANGE[1]
            step="0.25"
            aria-valuetext=reading
            prop:value=move || setting(LINE)
            on:input=move |event| app.slide(LINE, event_target_value(&event))
            on:change=move |event| app.settle(LINE, &event_target_value(&event))
        />
        <span class="reading">{reading}</span>
    }
}

fn card(app: App, tab: Tab) -> impl IntoView {
    let picture = CARDS.iter().find(|card| card.0 == tab.key()).map(|card| card.1);
    view! {
        <li>
            <button on:click=move |_| app.open_tab(tab, true)>
                <span class="sketch" aria-hidden="true" inner_html=picture></span>
                <b>{tab.question()}</b>
                <span class="muted">{tab.title()}</span>
            </button>
        </li>
    }
}
