//! The buttons that move time, the timeline, and the progress of long work.

use edgelab_web::Command;
use leptos::prelude::*;

use crate::format;
use crate::state::{App, MAX_SPEED};
use crate::widgets::icon::{self, labelled};

#[component]
pub fn Transport(app: App) -> impl IntoView {
    let clock = Memo::new(move |_| app.clock());
    let moment = Memo::new(move |_| app.moment());
    let time = move |moment: u64| clock.get().map(|clock| format::time(clock, moment)).unwrap_or_default();
    let end = move || clock.get().map_or(0, |clock| clock.end);
    let unit = move || clock.get().map(|clock| format::unit_name(clock.unit));
    let now = Memo::new(move |_| time(moment.get()));
    let (at_start, at_end) = (Memo::new(move |_| moment.get() == 0), Memo::new(move |_| app.is_at_end()));
    // The thumb stays under the pointer while the worker catches up.
    let dragging = RwSignal::new(false);

    let button = move |path, label, hint: &'static str, spent: Memo<bool>, command: fn() -> Command| {
        view! {
            <button
                title=hint
                aria-disabled=move || spent.get().then_some("true")
                on:click=move |_| app.go(command())
            >
                {labelled(path, label)}
            </button>
        }
    };

    let seek =
        move |event| app.go(Command::Seek(event_target_value(&event).parse::<f64>().unwrap_or(0.0) as u64));
    let thumb =
        Memo::new(move |held: Option<&u64>| held.copied().filter(|_| dragging.get()).unwrap_or(moment.get()));
    let speed = move |speed: u32| {
        view! {
            <option value=speed prop:selected=move || app.speed.get() == speed>
                {format!("{speed}×")}
            </option>
        }
    };
    view! {
        <div class="transport">
            <div class="buttons">
                {button(
                    icon::RESET,
                    "Reset",
                    "To the start, with the same seed",
                    at_start,
                    || Command::Seek(0),
                )} {button(icon::BACK, "Back", "To the previous event", at_start, || Command::Back)}
                <button class="primary" on:click=move |_| app.run_or_pause()>
                    {move || {
                        if app.running.get() {
                            labelled(icon::PAUSE, "Pause")
                        } else {
                            labelled(icon::RUN, "Run")
                        }
                    }}
                </button> {button(icon::STEP, "Step", "To the next event", at_end, || Command::Step)}
                {button(icon::FINISH, "Finish", "To the end, at full speed", at_end, || Command::Finish)}
            </div>
            <select
                aria-label="Play speed"
                title="Play speed"
                on:change=move |event| app.speed.set(event_target_value(&event).parse().unwrap_or(1))
            >
                {(0..=MAX_SPEED.ilog2()).map(|power| speed(1 << power)).collect_view()}
            </select>
            <div class="timeline">
                <input
                    type="range"
                    aria-label="Timeline"
                    aria-valuetext=now
                    min="0"
                    max=end
                    prop:value=move || thumb.get() as f64
                    on:input=seek
                    on:keydown=move |event| {
                        let stride = (end() / 100).max(1);
                        let target = match &*event.key() {
                            "ArrowLeft" | "ArrowDown" => moment.get().saturating_sub(stride),
                            "ArrowRight" | "ArrowUp" => moment.get() + stride,
                            _ => return,
                        };
                        event.prevent_default();
                        app.go(Command::Seek(target));
                    }
                    on:pointerdown=move |_| dragging.set(true)
                    on:pointerup=move |_| dragging.set(false)
                    on:pointercancel=move |_| dragging.set(false)
                />
                <span class="clock">
                    <b>{now}</b>
                    " / "
                    {move || time(end())}
                    " "
                    {unit}
                </span>
            </div>
            {move || app.dialog.get().is_none().then(|| view! { <BusyBar app /> })}
        </div>
    }
}

#[component]
pub fn BusyBar(app: App) -> impl IntoView {
    let done = move || app.busy.get().map_or(0.0, |busy| busy.done);
    view! {
        <Show when=move || app.busy.with(Option::is_some)>
            <div class="busy">
                <span role="status">{move || app.busy.get().map(|busy| busy.stage)}</span>
                <progress aria-label="Progress" value=done></progress>
                <span class="percent">{move || format!("{:.0}%", done() * 100.0)}</span>
                {move || app.busy.get()?.seconds_left.map(|left| view! { <span class="muted">{format::time_left(left)}</span> })}
                <button on:click=move |_| app.cancel()>"Cancel"</button>
            </div>
        </Show>
    }
}
