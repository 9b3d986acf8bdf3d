//! Keeps what is followed in sight, with its caption beside it.

use edgelab_sim::scenario::link::Camera;
use leptos::prelude::*;

use super::viewport::Viewport;
use crate::state::App;

/// The camera rests while the subject is within this share of the pane, about its middle.
const SLACK: f64 = 0.3;

pub(super) fn keep_in_sight(app: App, viewport: Memo<Option<Viewport>>) {
    let place = Memo::new(move |_| app.read_story(|story| (story.at, story.span)));
    // Whether the zoom is following's own, to be undone afterwards. `None` while nothing is followed.
    let mut has_zoomed = None;
    Effect::new(move |_| {
        // Only the subject moves the camera, so that the user may look around while it stands still.
        let (place, viewport) = (place.get(), viewport.get_untracked()?);
        let Some((at, span)) = place else {
            let is_over = untrack(|| app.selected.read().is_none() && app.item.read().is_none());
            if is_over && has_zoomed.take() == Some(true) {
                app.camera.set(None);
            }
            return None;
        };
        let (x, y, camera) = (at.x.into(), at.y.into(), app.camera.get_untracked());
        let closer = span
            .map(f64::from)
            .filter(|&span| has_zoomed.is_none() && camera.is_none() && span < viewport.camera.span);
        has_zoomed.get_or_insert(closer.is_some());
        let kept = |camera: Camera| {
            let slack = |pixels: f64| SLACK * pixels / 2.0 / viewport.scale;
            let (dx, dy) = (slack(viewport.size.width), slack(viewport.size.height));
            Camera { x: camera.x.clamp(x - dx, x + dx), y: camera.y.clamp(y - dy, y + dy), ..camera }
        };
        let wanted = closer.map(|span| Camera { x, y, span }).or(camera.map(kept));
        (wanted != camera).then(|| app.camera.set(wanted))
    });
}

pub(super) fn caption(app: App, pane: usize, viewport: Memo<Option<Viewport>>) -> impl IntoView {
    let story = Memo::new(move |_| {
        let picture = app.picture.read();
        let story = picture.frames.get(pane)?.story.as_ref().filter(|story| !story.caption.is_empty())?;
        Some((story.caption.clone(), story.at, story.caption_above))
    });
    let text = Memo::new(move |_| story.read().as_ref().map(|story| story.0.clone()));
    // As shares of the pane, and whether it stands above.
    let place = Memo::new(move |_| {
        let (viewport, (_, at, above)) = (viewport.get()?, story.get()?);
        let (x, y) = viewport.pixel(at);
        let (x, y) = ((x / viewport.size.width).clamp(0.0, 1.0), (y / viewport.size.height).clamp(0.0, 1.0));
        Some((x, y, y > 0.75 || (above && y > 0.25)))
    });
    view! {
        <p
            class="bubble"
            class:above=move || place.get().is_some_and(|place| place.2)
            style:--x=move || place.get().map(|place| format!("{:.3}", place.0))
            style:--y=move || place.get().map(|place| format!("{:.3}", place.1))
            hidden=move || text.read().is_none()
        >
            {text}
        </p>
    }
}
