//! The map: one pane a scheme, with one camera.

mod backdrop;
mod figures;
mod following;
mod gestures;
mod layer;
mod painter;
mod panes;
mod pen;
mod shares;
mod snapshot;
mod stores;
mod table;
mod tiles;
mod viewport;

use edgelab_kit::math::geometry::Rect;
use edgelab_kit::view::backdrop::{Backdrop, Shape};
pub use gestures::Mover;
use leptos::html::Canvas;
use leptos::prelude::*;
use panes::PaneSwitch;
pub use panes::Panes;
use pen::{Palette, Pen};
pub use snapshot::save_png;
use table::MapTable;
pub use tiles::tile_colour;
use viewport::{PaneSize, Viewport};

use crate::state::{App, Screen};
use crate::theme::{self};
use crate::widgets::glyph::glyph_icon;
use crate::widgets::icon::{self, icon_button};

const ZOOM_STEP: f64 = 1.5;

#[component]
pub fn Map(app: App, mover: Mover) -> impl IntoView {
    let panes = Panes::new(app, Screen::Lab, mover);
    let (viewport, gestures) = (panes.viewport, panes.gestures);
    let is_table = move || app.listing.read().is_some();
    view! {
        <div class="map">
            <Show when=is_table><MapTable app /></Show>
            <PaneSwitch app />
            {panes.view()}
            <div class="map-footer">
                <Legend app />
                <p class="caption" title=move || panes.caption(false)><span>{move || panes.caption(false)}</span></p>
                {move || viewport.get().filter(|viewport| viewport.is_map && !is_table()).map(scale_bar)}
                <button
                    class="as-table"
                    title="The map as a table (T)"
                    aria-pressed=move || is_table().to_string()
                    on:click=move |_| app.switch_table()
                >
                    {icon::labelled(icon::TABLE, "Table")}
                </button>
                <div class="zoom" hidden=is_table>
                    {icon_button(icon::MINUS, "Zoom out", move || gestures.zoom(1.0 / ZOOM_STEP))}
                    {icon_button(icon::PLUS, "Zoom in", move || gestures.zoom(ZOOM_STEP))}
                    {icon_button(icon::FIT, "Fit the map", move || app.camera.set(None))}
                </div>
            </div>
        </div>
    }
}

#[component]
pub fn Legend(app: App) -> impl IntoView {
    let entry = |(glyph, label): (_, &'static str)| view! { <li>{glyph_icon(glyph)}{label}</li> };
    view! {
        <ul class="legend" aria-label="Legend" hidden=move || app.listing.read().is_some()>
            {move || app.legend().into_iter().map(entry).collect_view()}
        </ul>
    }
}

fn scale_bar(viewport: Viewport) -> impl IntoView {
    let metres = edgelab_figures::round_down(6.0 * theme::rem() / viewport.scale);
    let label = if metres >= 1000.0 { format!("{} km", metres / 1000.0) } else { format!("{metres} m") };
    view! {
        <p class="scale">
            <span style:width=format!("{}px", metres * viewport.scale)>{label}</span>
        </p>
    }
}

/// A still picture of imported data.
pub fn preview_map(shapes: Vec<Shape>) -> impl IntoView {
    let canvas = NodeRef::<Canvas>::new();
    let bounds =
        Rect::around(shapes.iter().flat_map(|shape| shape.points.clone())).unwrap_or_default().grown(20.0);
    let backdrop = Backdrop { shapes, labels: Vec::new() };
    canvas.on_load(move |canvas| {
        request_animation_frame(move || {
            let size = PaneSize::default().measured(&canvas);
            if let Some(pen) = Pen::on(&canvas, size) {
                backdrop::paint(&pen, Some(&backdrop), Viewport::fitting(bounds, size), &Palette::read());
            }
        });
    });
    view! { <canvas class="dot-map" node_ref=canvas role="img" aria-label="Where the data lies"></canvas> }
}
