//! The bar across the top, and the message under it.

use edgelab_kit::contract::lab::Lab;
use edgelab_sim::labs::LABS;
use leptos::prelude::*;

use crate::app::{App, Dialog, Screen};
use crate::arena::ArenaTab;
use crate::icon::{self, icon_button, labelled};
use crate::{format, theme};

#[component]
pub fn Header(app: App) -> impl IntoView {
    let tab = |&lab: &&'static Lab| {
        let is_open = move || app.lab.get().key == lab.key && !app.in_arena() && !app.player.is_open();
        let is_current = move || is_open() && app.screen.get() == Screen::Lab;
        let open = move |_| {
            if !is_open() {
                app.arena.leave();
                app.open_lab(lab, true);
            } else if !is_current() {
                app.show(Screen::Lab);
                app.record_scenario();
            }
        };
        view! {
            <button aria-current=move || is_current().then_some("page") on:click=open>
                {lab.title}
            </button>
        }
    };
    let view_tab = |&(screen, title, _): &(Screen, &'static str, _)| {
        let is_current =
            move || app.screen.get() == screen || (screen == Screen::Lessons && app.player.is_open());
        view! {
            <button aria-current=move || is_current().then_some("page") on:click=move |_| app.visit(screen)>
                {title}
            </button>
        }
    };
    let opener = move |dialog, path, label: &'static str| {
        let is_idle = move || !app.screen.get().has(dialog) || app.hides(&label.to_lowercase());
        view! {
            <button title=label hidden=is_idle on:click=move |_| app.open_dialog(dialog)>
                {labelled(path, label)}
            </button>
        }
    };
    let switch_theme = move || {
        theme::choose(!app.dark.get());
        app.dark.update(|dark| *dark = !*dark);
    };
    view! {
        <header>
            <h1>{icon::logo()}"EdgeLab"</h1>
            <nav aria-label="Labs and views" hidden=move || app.hides("tabs")>
                {LABS.iter().map(tab).collect_view()}
                <ArenaTab app />
                <span class="divider"></span>
                {Screen::VIEWS.iter().map(view_tab).collect_view()}
            </nav>
            <div class="actions">
                {opener(Dialog::About, icon::ABOUT, "About")} {opener(Dialog::Import, icon::IMPORT, "Import")}
                {opener(Dialog::Export, icon::EXPORT, "Export")} {opener(Dialog::Share, icon::SHARE, "Share")}
                <button
                    id="present"
                    title="Present (F)"
                    hidden=move || app.screen.get() != Screen::Lab
                    on:click=move |_| app.present(true)
                >
                    {labelled(icon::PRESENT, "Present")}
                </button> {icon_button(icon::THEME, "Switch between light and dark", switch_theme)}
            </div>
        </header>
    }
}

#[component]
pub fn Notice(app: App) -> impl IntoView {
    let restart = move || {
        let button = view! { <button on:click=move |_| app.restart_worker(0)>"Start again"</button> };
        app.crashed.get().then_some(button)
    };
    move || {
        app.notice.get().map(|text| {
            view! {
                <div class="notice" role="alert">
                    <p>{format::message(&text)}</p>
                    {restart}
                    {icon_button(icon::CLOSE, "Dismiss", move || app.notice.set(None))}
                </div>
            }
        })
    }
}
