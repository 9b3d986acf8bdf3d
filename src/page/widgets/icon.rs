//! Line icons for buttons, as SVG paths in a box 16 across.

use leptos::prelude::*;

pub const RUN: &str = "M5 3l8 5-8 5z";
pub const PAUSE: &str = "M5.5 3v10M10.5 3v10";
pub const STEP: &str = "M6 3.5l4.5 4.5L6 12.5";
pub const BACK: &str = "M10 3.5L5.5 8l4.5 4.5";
pub const FINISH: &str = "M3.5 3.5L8 8l-4.5 4.5M12 3.5v9";
pub const RESET: &str = "M12.5 3.5L8 8l4.5 4.5M4 3.5v9";
pub const IMPORT: &str = "M8 10V2.5M5 5.5l3-3 3 3M2.5 10.5v3h11v-3";
pub const EXPORT: &str = "M8 2.5V10M5 7l3 3 3-3M2.5 10.5v3h11v-3";
pub const SHARE: &str =
    "M6.5 9.5l3-3M7 4.5l1.2-1.2a3.1 3.1 0 0 1 4.5 4.5L11.5 9M9 11.5l-1.2 1.2a3.1 3.1 0 0 1-4.5-4.5L4.5 7";
pub const ABOUT: &str = "M8 1.75a6.25 6.25 0 1 0 0 12.5 6.25 6.25 0 0 0 0-12.5zM8 7.5V11M8 5v.1";
pub const THEME: &str = "M13.5 9.5A5.8 5.8 0 0 1 6.5 2.5a5.8 5.8 0 1 0 7 7z";
pub const PLUS: &str = "M8 3.5v9M3.5 8h9";
pub const MINUS: &str = "M3.5 8h9";
pub const FIT: &str = "M3 6V3h3M10 3h3v3M13 10v3h-3M6 13H3v-3";
pub const CLOSE: &str = "M4 4l8 8M12 4l-8 8";
pub const PRESENT: &str = "M2 3h12v8H2zM8 11v2.5M5.5 13.5h5";
pub const SETTINGS: &str = "M2.5 5h11M2.5 11h11M6 3v4M10 9v4";
pub const READOUTS: &str = "M3.5 13V8M8 13V3M12.5 13V6";
pub const KEYS: &str = "M5.7 5.7a2.3 2.3 0 1 1 3.5 2C8.4 8.2 8 8.7 8 9.7M8 12.5v.1";
pub const OPEN: &str = "M6.5 3.5h-3v9h9v-3M9.5 2.5h4v4M13.5 2.5L8 8";
pub const TABLE: &str = "M2.5 3.5h11v9h-11zM2.5 6.5h11M2.5 9.5h11M6 3.5v9";
pub const UP: &str = "M3.5 10L8 5.5l4.5 4.5";
pub const DOWN: &str = "M3.5 6L8 10.5L12.5 6";
pub const DELETE: &str = "M3 4.5h10M6.5 4.5v-2h3v2M4.5 4.5l.5 9h6l.5-9";

/// Inline, so that it also shows where the page is a single file.
pub fn logo() -> impl IntoView {
    view! { <span class="logo" aria-hidden="true" inner_html=include_str!("../../../www/icon.svg")></span> }
}

pub fn icon(path: &'static str) -> impl IntoView {
    view! {
        <svg class="icon" viewBox="0 0 16 16" aria-hidden="true">
            <path d=path />
        </svg>
    }
}

/// A button's content: an icon, and a label that narrow screens may hide from sight.
pub fn labelled(path: &'static str, label: &'static str) -> impl IntoView {
    view! {
        {icon(path)}
        <span class="label">{label}</span>
    }
}

/// A button that shows its icon alone.
pub fn icon_button(path: &'static str, label: &'static str, on_click: impl Fn() + 'static) -> impl IntoView {
    view! {
        <button class="icon-only" aria-label=label title=label on:click=move |_| on_click()>
            {icon(path)}
        </button>
    }
}
