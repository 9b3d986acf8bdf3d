//! The bare layouts, in which the map has the whole window: presenting, and embedded in another page.

mod keys;

pub use keys::Keys;
use leptos::prelude::*;

use super::lessons::Lessons;
use crate::browser;
use crate::state::{Dialog, Options, Screen, Side};
use crate::widgets::icon::{self, icon_button, labelled};
use crate::widgets::panels::PauseOn;

/// Stands in for the header.
#[component]
pub fn BareBar(lessons: Lessons) -> impl IntoView {
    let (app, is_on) = (lessons.app, lessons.presenting);
    let opener = move |side: Side, path, label: &'static str| {
        view! {
            <button
                title=label
                hidden=move || !app.has_side(side) || app.screen.get() != Screen::Lab
                aria-pressed=move || (app.drawer.get() == Some(side)).to_string()
                on:click=move |_| app.switch_drawer(side)
            >
                {labelled(path, label)}
            </button>
        }
    };
    // Worked out on the way to a click, since the moment changes with every frame.
    let full_page = RwSignal::new(browser::address_with(&browser::fragment().replace("&embed", "")));
    let aim = move || {
        let options = Options { embed: false, ..app.options.get() };
        let own = lessons.player.link().and_then(Result::ok).or_else(|| app.link());
        if let Some(own) = own.filter(|_| app.screen.get() == Screen::Lab) {
            full_page.set(browser::address_with(&(own + &options.suffix())));
        }
    };
    let toggle = move || match is_on.get() {
        true => labelled(icon::CLOSE, "Stop presenting"),
        false => labelled(icon::PRESENT, "Present"),
    };
    view! {
        <header class="bare-bar">
            <h1>{icon::logo()}"EdgeLab"</h1>
            <Show when=move || is_on.get()>
                <PauseOn app />
            </Show>
            <div class="actions">
                {opener(Side::Settings, icon::SETTINGS, "Settings")}
                {opener(Side::Readouts, icon::READOUTS, "Readouts")}
                <button
                    title="Share"
                    hidden=move || !is_on.get() || app.hides("share")
                    on:click=move |_| app.open_dialog(Dialog::Share)
                >
                    {labelled(icon::SHARE, "Share")}
                </button>
                <Show when=move || {
                    is_on.get()
                }>{icon_button(icon::KEYS, "Keys", move || app.open_dialog(Dialog::Keys))}</Show>
                <button
                    id="present"
                    hidden=move || app.screen.get() != Screen::Lab
                    on:click=move |_| app.present(!is_on.get())
                >
                    {toggle}
                </button>
                <a
                    class="button"
                    title="Open in EdgeLab"
                    target="_blank"
                    hidden=move || is_on.get()
                    href=full_page
                    on:pointerenter=move |_| aim()
                    on:focus=move |_| aim()
                >
                    {labelled(icon::OPEN, "Open in EdgeLab")}
                </a>
            </div>
        </header>
    }
}
