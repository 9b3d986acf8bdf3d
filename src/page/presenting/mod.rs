//! The bare layouts, in which the map has the whole window: presenting, and embedded in another page.

mod keys;

use edgelab_lessons::Pointer;
pub use keys::key_list;
use leptos::ev;
use leptos::prelude::*;

use crate::app::{App, Dialog, Options, Screen};
use crate::browser;
use crate::icon::{self, icon_button, labelled};
use crate::panels::PauseOn;

#[derive(Clone, Copy, PartialEq)]
pub enum Side {
    Settings,
    Readouts,
}

#[derive(Clone, Copy, Default)]
pub struct Presenting {
    pub is_on: RwSignal<bool>,
    /// The panel that a bare layout has been asked to show, or that lies over the page on a phone.
    drawer: RwSignal<Option<Side>>,
    /// Single letters get in the way of speech input.
    letter_keys_off: RwSignal<bool>,
}

impl App {
    pub fn is_bare(self) -> bool {
        self.presenting.is_on.get() || self.options.read().embed
    }

    pub fn has_settings(self) -> bool {
        !["preset", "schemes", "parameters", "seed"].into_iter().all(|part| self.hides(part))
    }

    fn has_readouts(self) -> bool {
        !["metrics", "inspector", "why"].into_iter().all(|part| self.hides(part))
    }

    pub fn shows_side(self, side: Side) -> bool {
        let (exists, is_usual) = match side {
            Side::Settings => {
                (self.has_settings(), !self.player.is_open() || self.player.shows_settings.get())
            }
            Side::Readouts => (self.has_readouts(), true),
        };
        exists && if self.is_bare() { self.presenting.drawer.get() == Some(side) } else { is_usual }
    }

    pub fn are_settings_raised(self) -> bool {
        !self.is_bare() && self.presenting.drawer.get() == Some(Side::Settings)
    }

    /// Beside a lesson, and within reach of the map on a small screen.
    pub fn show_settings(self, shows: bool) {
        self.player.shows_settings.set(shows);
        self.presenting.drawer.set(shows.then_some(Side::Settings));
        if shows {
            browser::scroll_to(".stage");
        }
    }

    /// Whether a bare layout shows the inspector alone, since a lesson points at it.
    pub fn shows_lone_inspector(self) -> bool {
        self.is_bare()
            && self.presenting.drawer.read().is_none()
            && self.player.pointer() == Some(Pointer::Inspector)
    }

    /// Takes the whole screen too, where the browser allows it.
    pub fn present(self, on: bool) {
        self.presenting.is_on.set(on);
        self.presenting.drawer.set(None);
        browser::set_full_screen(on);
        // The button that was pressed has gone, and the focus with it.
        request_animation_frame(move || browser::focus(if on { "stage" } else { "present" }));
    }

    pub fn follow_presenting(self) {
        let is_on = self.presenting.is_on;
        Effect::new(move || {
            browser::set_root_class("presenting", is_on.get());
            browser::set_root_class("bare", self.is_bare() && self.screen.get() == Screen::Lab);
            if is_on.get() && self.screen.get() != Screen::Lab {
                self.present(false);
            }
        });
        // The browser takes Escape for itself in full screen.
        window_event_listener(ev::fullscreenchange, move |_| {
            if document().fullscreen_element().is_none() && is_on.get_untracked() {
                self.present(false);
            }
        });
        window_event_listener(ev::keydown, move |event| keys::on_key(self, &event));
    }
}

/// Stands in for the header.
#[component]
pub fn BareBar(app: App) -> impl IntoView {
    let Presenting { is_on, drawer, .. } = app.presenting;
    let opener = move |side: Side, path, label: &'static str, exists: fn(App) -> bool| {
        view! {
            <button
                title=label
                hidden=move || !exists(app) || app.screen.get() != Screen::Lab
                aria-pressed=move || (drawer.get() == Some(side)).to_string()
                on:click=move |_| drawer.update(|open| *open = (*open != Some(side)).then_some(side))
            >
                {labelled(path, label)}
            </button>
        }
    };
    // Worked out on the way to a click, since the moment changes with every frame.
    let full_page = RwSignal::new(browser::address_with(&browser::fragment().replace("&embed", "")));
    let aim = move || {
        let options = Options { embed: false, ..app.options.get() };
        let own = app.player.link().and_then(Result::ok).or_else(|| app.link());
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
                {opener(Side::Settings, icon::SETTINGS, "Settings", App::has_settings)}
                {opener(Side::Readouts, icon::READOUTS, "Readouts", App::has_readouts)}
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
