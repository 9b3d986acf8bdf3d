//! A pool's progress, time left and Cancel.

use leptos::prelude::*;

use super::{Pool, Progress};
use crate::format::grouped;

fn status(Progress { done, total, seconds_left, .. }: Progress) -> String {
    let left = match seconds_left {
        None => String::new(),
        Some(seconds @ ..90.0) => format!(", about {} s left", seconds.ceil()),
        Some(seconds @ ..5400.0) => format!(", about {:.0} min left", seconds / 60.0),
        Some(seconds) => format!(", about {:.1} h left", seconds / 3600.0),
    };
    format!("{} of {} runs{left}", grouped(done as u64), grouped(total as u64))
}

#[component]
pub fn PoolBar(pool: Pool) -> impl IntoView {
    let share = move || pool.progress.get().map_or(0.0, |progress| progress.share);
    view! {
        <Show when=move || pool.is_busy()>
            <div class="pool">
                <progress aria-label="Progress" value=share></progress>
                <span>{move || pool.progress.get().map(status)}</span>
                <button on:click=move |_| pool.cancel()>"Cancel"</button>
            </div>
        </Show>
    }
}
