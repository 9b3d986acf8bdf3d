//! The map: one pane a scheme, with one camera.

mod backdrop;
mod figures;
mod gestures;
mod painter;
mod pen;
mod snapshot;
mod stores;
mod table;
mod tiles;
mod viewport;

use backdrop::BackdropLayer;
use edgelab_kit::math::geometry::Rect;
use edgelab_kit::view::backdrop::{Backdrop, Shape};
use edgelab_web::MAX_PANES;
use gestures::Gestures;
use leptos::html::{Canvas, Div};
use leptos::prelude::*;
use painter::Painter;
use pen::{Palette, Pen};
pub use snapshot::save_png;
use table::MapTable;
use viewport::{PaneSize, Viewport};

use crate::app::App;
use crate::browser;
use crate::glyph::glyph_icon;
use crate::icon::{self, icon_button};
use crate::panels::figure_text;
use crate::theme::{self, SchemeLook};

const ZOOM_STEP: f64 = 1.5;

#[component]
pub fn Map(app: App) -> impl IntoView {
    let (grid, canvases) = (NodeRef::<Div>::new(), [(); MAX_PANES].map(|()| NodeRef::<Canvas>::new()));
    let size = RwSignal::new(PaneSize::default());
    let viewport = Memo::new(move |_| {
        // A page that opens on another view has no panes to measure yet.
        let stage = app.stage.get().filter(|_| size.get() != PaneSize::default());
        stage.map(|stage| Viewport::new(&stage.scene, app.camera.get(), size.get()))
    });
    let gestures = Gestures::new(app, viewport);
    let pane_count = Memo::new(move |_| app.schemes.with(Vec::len).min(MAX_PANES));
    let columns = RwSignal::new(2);
    let shape = Memo::new(move |_| {
        app.stage.get().map_or(1.0, |stage| stage.scene.bounds.width() / stage.scene.bounds.height())
    });

    let observer = browser::resize_observer(move || {
        let in_sight = grid.get_untracked().filter(|grid| grid.client_width() > 0);
        if let Some((grid, canvas)) = in_sight.zip(canvases[0].get_untracked()) {
            let aspect = f64::from(grid.client_width())
                / f64::from(grid.client_height().max(1))
                / f64::from(shape.get_untracked());
            set_if_changed(columns, best_columns(pane_count.get_untracked(), aspect));
            set_if_changed(size, size.get_untracked().measured(&canvas));
        }
    });
    // Observing anew also measures anew, which a change of the panes or of the scene needs.
    Effect::new(move || {
        pane_count.track();
        shape.track();
        observer.disconnect();
        grid.get().inspect(|grid| observer.observe(grid));
        canvases[0].get().inspect(|canvas| observer.observe(canvas));
    });
    Effect::new(move || app.detail.set(viewport.get().and_then(|viewport| viewport.detail())));
    paint_on_change(app, viewport, canvases);

    let panes = move || {
        let pane = |(index, scheme)| pane(app, index, scheme, canvases[index], gestures);
        app.schemes.get().into_iter().take(MAX_PANES).enumerate().map(pane).collect_view()
    };
    let is_table = move || app.listing.read().is_some();
    let legend = move || {
        let entry = |&(glyph, label): &(_, &'static str)| view! { <li>{glyph_icon(glyph)}{label}</li> };
        app.legend().iter().chain(app.arena_legend()).map(entry).collect_view()
    };
    view! {
        <div class="map">
            <Show when=is_table><MapTable app /></Show>
            <div
                class="panes"
                class:moved=move || app.camera.get().is_some()
                class:diagrams=move || app.stage.get().is_some_and(|stage| stage.scene.backdrop.is_none())
                hidden=is_table
                node_ref=grid
                data-count=pane_count
                style:--columns=move || columns.get().to_string()
                style:--count=move || pane_count.get().to_string()
                style:--shape=move || shape.get().to_string()
            >
                {panes}
            </div>
            <div class="map-footer">
                <ul class="legend" aria-label="Legend" hidden=is_table>{legend}</ul>
                <p class="caption">{move || app.stage.get().map(|stage| stage.scene.caption.clone())}</p>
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

fn set_if_changed<T: PartialEq + Send + Sync + 'static>(signal: RwSignal<T>, value: T) {
    if signal.with_untracked(|present| *present != value) {
        signal.set(value);
    }
}

/// The layout that gives the scene the most room. `aspect` is the grid's, as a multiple of the scene's.
fn best_columns(panes: usize, aspect: f64) -> usize {
    let side = |columns: usize| (aspect / columns as f64).min(1.0 / panes.div_ceil(columns) as f64);
    (1..=panes).rev().max_by(|&a, &b| side(a).total_cmp(&side(b))).unwrap_or(1)
}

fn paint_on_change(app: App, viewport: Memo<Option<Viewport>>, canvases: [NodeRef<Canvas>; MAX_PANES]) {
    let palette = Memo::new(move |_| {
        app.dark.track();
        Palette::read()
    });
    let mut backdrop = BackdropLayer::default();
    Effect::new(move |_| {
        let (stage, viewport, palette) = (app.stage.get()?, viewport.get()?, palette.read());
        let ground = backdrop.painted(&stage, viewport, &palette)?;
        let (picture, selected, related) = (app.picture.read(), app.selected.get(), app.related.read());
        // Less motion gets what a high speed does: marks that change, and nothing that flies.
        let speed = f64::from(app.speed.get()) / f64::from(stage.scene.clock.speed);
        let in_motion =
            app.running.get().then(|| if browser::prefers_stillness() { f64::INFINITY } else { speed });
        for (index, canvas) in canvases.iter().enumerate().take(app.schemes.with(Vec::len)) {
            let pen = Pen::on(&canvas.get()?, viewport.size)?;
            pen.image(ground, viewport.size);
            if let Some(frame) = picture.frames.get(index) {
                let painter = Painter::new(&pen, viewport, &palette, in_motion);
                painter.paint(
                    frame,
                    stage.scene.backdrop.as_ref().map_or(&[], |backdrop| &backdrop.labels),
                    selected,
                    &related,
                );
            }
        }
        Some(())
    });
}

fn pane(
    app: App,
    index: usize,
    scheme: SchemeLook,
    canvas: NodeRef<Canvas>,
    gestures: Gestures,
) -> impl IntoView {
    let headline = move || {
        let metric = &app.lab.get().0.metrics[app.headline_metric()];
        view! {
            <span class="muted">{metric.label}</span>
            <b>{move || figure_text(app, index, metric)}</b>
        }
    };
    let label = format!(
        "Map under {}. Arrow keys pan, plus and minus zoom, N and P select nodes, and T shows a table.",
        scheme.label
    );
    view! {
        <figure class="pane" style=scheme.style>
            <figcaption title=scheme.summary>
                <span class="scheme-name">{scheme.label}</span>
                <span class="headline">{headline}</span>
            </figcaption>
            <canvas
                node_ref=canvas
                tabindex="0"
                role="img"
                aria-label=label
                on:pointerdown=move |event| gestures.press(&event)
                on:pointermove=move |event| gestures.drag(&event, index)
                on:pointerup=move |event| gestures.release(&event, Some(index))
                on:pointercancel=move |event| gestures.release(&event, None)
                on:wheel=move |event| gestures.wheel(&event)
                on:keydown=move |event| gestures.key(&event)
            ></canvas>
        </figure>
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
