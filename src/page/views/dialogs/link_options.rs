//! Choosing what a shared link hides or locks, and the code that embeds it.

use edgelab_kit::contract::lab::Lab;
use leptos::prelude::*;

use crate::state::{FORM_PARTS, Options, PARTS};

pub fn link_options(
    options: RwSignal<Options>,
    lab: Option<&'static Lab>,
    frame_address: Memo<String>,
) -> impl IntoView {
    let tick = move |verb: &str,
                     (key, label): (&'static str, &'static str),
                     list: fn(&mut Options) -> &mut Vec<&'static str>| {
        let toggle = move |_| {
            let mut options = options.write();
            let names = list(&mut options);
            match names.iter().position(|&name| name == key) {
                Some(at) => drop(names.remove(at)),
                None => names.push(key),
            }
        };
        let is_ticked = move || list(&mut options.get()).contains(&key);
        view! {
            <label>
                <input
                    type="checkbox"
                    aria-label=format!("{verb} {label}")
                    prop:checked=is_ticked
                    on:change=toggle
                />
                {label}
            </label>
        }
    };
    let single = lab
        .into_iter()
        .flat_map(Lab::params)
        .filter(|param| param.main)
        .map(|param| (param.key, param.label));
    let lockable = PARTS[..FORM_PARTS].iter().copied().chain(single);
    let code = move || {
        format!(
            "<iframe src=\"{}\" title=\"EdgeLab\" width=\"100%\" height=\"620\" allow=\"fullscreen\" \
             style=\"border: 0\"></iframe>",
            frame_address.get().replace('&', "&amp;")
        )
    };
    view! {
        <details class="link-options" open=options.get_untracked() != Options::default()>
            <summary>"Hide or lock controls"</summary>
            <fieldset>
                <legend>"Lock"</legend>
                {lockable.map(|part| tick("Lock", part, |options| &mut options.locked)).collect_view()}
            </fieldset>
            <fieldset>
                <legend>"Hide"</legend>
                {PARTS.map(|part| tick("Hide", part, |options| &mut options.hidden))}
            </fieldset>
            <p class="hint">"These keep a class on track. Anyone can undo them by editing the link."</p>
        </details>
        <details class="link-options">
            <summary>"Embed it in a course page"</summary>
            <textarea
                readonly
                rows="4"
                aria-label="Embed code"
                prop:value=code
                on:focus=super::share::select_all
            ></textarea>
        </details>
    }
}
