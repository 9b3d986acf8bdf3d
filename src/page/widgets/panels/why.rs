//! The log of decisions, newest first.

use edgelab_kit::contract::lab::EventKind;
use edgelab_lessons::Pointer;
use edgelab_sim::live::LogEntry;
use leptos::prelude::*;

use super::roving::{rove, tab_index};
use crate::format;
use crate::state::App;
use crate::widgets::glyph::glyph_icon;

#[component]
pub fn Why(app: App) -> impl IntoView {
    // A list that scrolls by cannot be read, and draws the eye from the picture.
    let entries =
        Memo::new(move |_| if app.running.get() { Vec::new() } else { app.panels.read().log.clone() });
    let shows_reasons = RwSignal::new(false);
    let kinds = move || app.scenario.read().event_kinds().into_iter();
    let filter = move |(kind, index): (&'static EventKind, u8)| {
        view! {
            <button
                title="Show these events, and step to them"
                aria-pressed=move || (app.hidden_kinds.get() & (1 << index) == 0).to_string()
                on:click=move |_| app.hidden_kinds.update(|hidden| *hidden ^= 1 << index)
            >
                {glyph_icon(kind.glyph)}
                {kind.label}
            </button>
        }
    };
    let scope = move || app.selected.get().map(|node| format!("{} only", app.name_of(node)));
    view! {
        <section class="why" aria-label="Why" hidden=move || app.hides("why")>
            <div class="heading">
                <h2>"Why "<small>{scope}</small></h2>
                <PauseOn app />
            </div>
            <div class="filters" role="group" aria-label="Kinds of event">
                {move || kinds().map(filter).collect_view()}
            </div>
            <label class="check">
                <input type="checkbox" bind:checked=shows_reasons />
                <span>"Show the arithmetic"</span>
            </label>
            <ol class="scrolls" on:keydown=rove>
                {move || {
                    entries
                        .get()
                        .into_iter()
                        .enumerate()
                        .map(|(place, logged)| entry(app, place, logged, shows_reasons.get()))
                        .collect_view()
                }}
                <Show when=move || entries.with(Vec::is_empty)>
                    <li class="hint">{move || no_events(app)}</li>
                </Show>
            </ol>
        </section>
    }
}

#[component]
pub fn PauseOn(app: App) -> impl IntoView {
    let option = move |(kind, index): (&EventKind, u8)| {
        let is_chosen = move || app.pause_on.get() == Some(index);
        view! {
            <option value=index prop:selected=is_chosen>
                {kind.label}
            </option>
        }
    };
    view! {
        <label class="pause-on">
            "Pause on"
            <select on:change=move |event| app.pause_on.set(event_target_value(&event).parse().ok())>
                <option value="" prop:selected=move || app.pause_on.get().is_none()>
                    "Nothing"
                </option>
                {move || app.scenario.read().event_kinds().into_iter().map(option).collect_view()}
            </select>
        </label>
    }
}

/// What happened last, as a caption to the map where the log is out of sight.
#[component]
pub fn LatestEvents(app: App) -> impl IntoView {
    let is_pointed_at = move || app.cue.get().pointer == Some(Pointer::Why);
    let latest = Memo::new(move |_| {
        let log = &app.panels.read().log;
        // A lesson that points at the log wants two entries to compare.
        let at_once = log.iter().take_while(|entry| is_pointed_at() || entry.moment == log[0].moment);
        let mut latest: Vec<LogEntry> = at_once.take(2).cloned().collect();
        latest.reverse();
        latest
    });
    view! {
        <ol class="latest" aria-label="Latest events" on:keydown=rove>
            {move || {
                latest
                    .get()
                    .into_iter()
                    .enumerate()
                    .map(|(place, logged)| entry(app, place, logged, is_pointed_at()))
                    .collect_view()
            }}
            <Show when=move || latest.with(Vec::is_empty)>
                <li class="hint">{move || no_events(app)}</li>
            </Show>
        </ol>
    }
}

fn no_events(app: App) -> &'static str {
    match (app.running.get(), app.is_at_end()) {
        (true, _) => "Pause or Step to read why each thing happens.",
        (_, true) => "The run has ended. Back shows its last events.",
        _ => "No events here. Step goes to the next one.",
    }
}

fn entry(
    app: App,
    place: usize,
    LogEntry { moment, schemes, event }: LogEntry,
    shows_reason: bool,
) -> impl IntoView {
    let time = app.clock().map(|clock| format::time(clock, moment));
    let compared = app.schemes.get();
    let under: Vec<usize> = (0..compared.len()).filter(|scheme| schemes & (1 << scheme) != 0).collect();
    let is_shared = under.len() == compared.len();
    let tags = under.iter().filter(|_| !is_shared).map(|&scheme| {
        view! {
            <span class="keyed" style=compared[scheme].style.clone()>
                {compared[scheme].label}
            </span>
        }
    });
    let tags = tags.collect_view();
    let glyph = app.lab.get().event_kinds.get(usize::from(event.kind)).map(|kind| glyph_icon(kind.glyph));
    let select = move |_| {
        app.select(event.nodes.first().copied());
        app.related.set(event.nodes.clone());
        if let Some(&scheme) = under.last().filter(|_| !under.contains(&app.pane.get())) {
            app.pane.set(scheme);
        }
    };
    view! {
        <li class:now=moment == untrack(|| app.moment())>
            <button tabindex=tab_index(place) on:click=select>
                {glyph}
                <span class="when">
                    <time>{time}</time>
                    {tags}
                </span>
                <span class="what">{event.text}" "{shows_reason.then(|| view! { <span class="muted">{event.reason}</span> })}</span>
            </button>
        </li>
    }
}
