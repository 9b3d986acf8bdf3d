//! A mobile's video player: a landscape that passes while it plays, and its last minute.

use edgelab_kit::view::Player;
use leptos::prelude::*;

/// The width after which the hills repeat, in the picture's units.
const HILLS: f32 = 160.0;

pub fn player(state: Memo<Option<Player>>) -> impl IntoView {
    let is_waiting = Memo::new(move |_| state.read().as_ref().is_some_and(|player| player.is_waiting));
    let passing = move |speed: f32| {
        let shown = state.read().as_ref().map_or(0.0, |player| player.shown);
        format!("translate({:.1})", -(shown * speed % HILLS))
    };
    let pauses = move || {
        let bar = |&(from, to): &(f32, f32)| format!("M{from:.3} 0H{to:.3}V1H{from:.3}z");
        state.read().iter().flat_map(|player| &player.pauses).map(bar).collect::<String>()
    };
    view! {
        <div class="player" class:waiting=is_waiting hidden=move || state.read().is_none()>
            <div class="screen">
                <svg viewBox="0 0 160 90" preserveAspectRatio="xMidYMid slice" aria-hidden="true">
                    <rect class="sky" width="160" height="90" />
                    <circle class="sun" cx="122" cy="26" r="10" />
                    <path class="far" transform=move || passing(5.0) d="M0 58L36 30 70 56 96 42 130 62 160 58 196 30 230 56 256 42 290 62 320 58V90H0z" />
                    <path class="near" transform=move || passing(14.0) d="M0 70Q40 52 80 70T160 70 240 70 320 70V90H0z" />
                </svg>
                <span class="spinner"></span>
                <b>{move || if is_waiting.get() { "Waiting" } else { "Playing" }}</b>
            </div>
            <svg class="minute" viewBox="0 0 1 1" preserveAspectRatio="none" role="img" aria-label="The last minute, with its pauses">
                <title>"The last minute, with its pauses in red"</title>
                <path d=pauses />
            </svg>
        </div>
    }
}
