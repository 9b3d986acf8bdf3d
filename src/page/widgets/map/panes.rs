//! One pane a scheme, laid out to give the scene the most room.

use edgelab_web::MAX_PANES;
use leptos::html::{Canvas, Div};
use leptos::prelude::*;

use super::backdrop::BackdropLayer;
use super::following::{caption, keep_in_sight};
use super::gestures::{Gestures, Mover};
use super::layer::Layer;
use super::painter::Painter;
use super::pen::{Palette, Pen};
use super::shares::shares;
use super::viewport::{PaneSize, Viewport};
use crate::browser;
use crate::state::{App, Screen};
use crate::theme::SchemeLook;
use crate::widgets::panels::{figure_text, player};

/// A scene that is so much wider than tall would leave blank bands in a square pane.
const WIDE: f64 = 1.2;
/// From afar, thousands of gauges change too slowly to be worth painting more often while a run plays.
const GAUGE_MILLISECONDS: f64 = 500.0;

/// Its signals last as long as the page, and its elements are there only while its screen shows.
#[derive(Clone, Copy)]
pub struct Panes {
    app: App,
    is_shown: Memo<bool>,
    /// For panes that are only to look at: what each is called in place of its scheme's name.
    names: Option<&'static [&'static str]>,
    grid: NodeRef<Div>,
    canvases: [NodeRef<Canvas>; MAX_PANES],
    count: Memo<usize>,
    columns: RwSignal<usize>,
    /// The scene's width over its height.
    shape: Memo<f32>,
    pub(super) viewport: Memo<Option<Viewport>>,
    pub(super) gestures: Gestures,
}

impl Panes {
    pub fn still(app: App, screen: Screen, names: &'static [&'static str]) -> Self {
        Self {
            names: Some(names),
            ..Self::new(app, screen, Mover { moves: |_, _| false, place: |_, _, _| () })
        }
    }

    pub(super) fn new(app: App, screen: Screen, mover: Mover) -> Self {
        let (grid, canvases) = (NodeRef::<Div>::new(), [(); MAX_PANES].map(|()| NodeRef::<Canvas>::new()));
        let (size, columns) = (RwSignal::new(PaneSize::default()), RwSignal::new(2));
        let is_shown = Memo::new(move |_| app.screen.get() == screen);
        let viewport = Memo::new(move |_| {
            let stage = app.stage.get().filter(|_| is_shown.get() && size.get() != PaneSize::default());
            stage.map(|stage| Viewport::new(&stage.scene, app.camera.get(), size.get()))
        });
        let count = Memo::new(move |_| app.schemes.with(Vec::len).min(MAX_PANES));
        let shape = Memo::new(move |_| {
            app.stage.get().map_or(1.0, |stage| stage.scene.bounds.width() / stage.scene.bounds.height())
        });

        let observer = browser::resize_observer(move || {
            let in_sight = grid.get_untracked().filter(|grid| grid.client_width() > 0);
            if let Some((grid, canvas)) = in_sight.zip(canvases[0].get_untracked()) {
                let (shape, count) = (f64::from(shape.get_untracked()), count.get_untracked());
                offer_height(0.0);
                let aspect = f64::from(grid.client_width()) / f64::from(grid.client_height().max(1)) / shape;
                set_if_changed(columns, best_columns(count, aspect));
                if shape > WIDE {
                    let blank = f64::from(canvas.client_height()) - f64::from(canvas.client_width()) / shape;
                    offer_height(blank.max(0.0) * count.div_ceil(columns.get_untracked()) as f64);
                }
                set_if_changed(size, size.get_untracked().measured(&canvas));
            }
        });
        // Observing anew also measures anew, which a change of the panes or of the scene needs.
        Effect::new(move || {
            count.track();
            shape.track();
            observer.disconnect();
            grid.get().inspect(|grid| observer.observe(grid));
            canvases[0].get().inspect(|canvas| observer.observe(canvas));
        });
        Effect::new(move |_| {
            let detail =
                |viewport: Viewport| Some((viewport.detail()?, (viewport.room / viewport.size.zoom) as f32));
            viewport.get().map(|viewport| set_if_changed(app.detail, detail(viewport)))
        });
        paint_on_change(app, viewport, canvases);
        keep_in_sight(app, viewport);
        let gestures = Gestures::new(app, viewport, mover);
        Self { app, is_shown, names: None, grid, canvases, count, columns, shape, viewport, gestures }
    }

    /// A map carries its caption in a corner, and a diagram has it underneath.
    pub(super) fn caption(self, of_map: bool) -> Option<String> {
        let is_shown = self.names.is_none() && self.viewport.get()?.is_map == of_map;
        self.app.stage.get().filter(|_| is_shown).map(|stage| stage.scene.caption.clone())
    }

    pub fn view(self) -> impl IntoView {
        let app = self.app;
        let panes = move || {
            let schemes = app.schemes.get().into_iter().take(if self.is_shown.get() { MAX_PANES } else { 0 });
            schemes.enumerate().map(|(index, scheme)| self.pane(index, scheme)).collect_view()
        };
        view! {
            <div
                class="panes"
                class:moved=move || app.camera.get().is_some()
                hidden=move || app.listing.read().is_some()
                node_ref=self.grid
                data-count=self.count
                data-columns=self.columns
                style:--columns=move || self.columns.get().to_string()
                style:--shape=move || self.shape.get().to_string()
            >
                {panes}
            </div>
        }
    }

    fn pane(self, index: usize, scheme: SchemeLook) -> impl IntoView {
        let (app, gestures, name) =
            (self.app, self.gestures, self.names.and_then(|names| names.get(index).copied()));
        let gist = name.map_or(scheme.summary.to_owned(), |_| format!("The scheme “{}”", scheme.label));
        // What is followed has its player beside its strips.
        let own_player = Memo::new(move |_| {
            let picture = app.picture.read();
            picture.frames.get(index).filter(|frame| frame.story.is_none())?.player.clone()
        });
        let is_current = move || app.pane.get().min(MAX_PANES - 1) == index;
        let has_player = Memo::new(move |_| own_player.read().is_some());
        let canvas = if name.is_some() {
            let label = format!("The taxi's ride under {}. {}", scheme.label, scheme.summary);
            view! { <canvas node_ref=self.canvases[index] role="img" aria-label=label></canvas> }.into_any()
        } else {
            let label = format!(
                "Map under {}. Arrow keys pan, plus and minus zoom, N and P select nodes, and T shows a table.",
                scheme.label
            );
            view! {
                <canvas
                    node_ref=self.canvases[index]
                    tabindex="0"
                    role="img"
                    aria-label=label
                    on:pointerdown=move |event| gestures.press(&event, index)
                    on:pointermove=move |event| gestures.drag(&event, index)
                    on:pointerup=move |event| gestures.release(&event, Some(index))
                    on:pointercancel=move |event| gestures.release(&event, None)
                    on:wheel=move |event| gestures.wheel(&event)
                    on:keydown=move |event| gestures.key(&event)
                ></canvas>
            }
            .into_any()
        };
        view! {
            <figure class="pane" class:current=is_current class:with-player=has_player style=scheme.style>
                <figcaption title=scheme.summary>
                    <span class="scheme-name">{name.unwrap_or(scheme.label)}</span>
                    <span class="gist">{gist}</span>
                    {headline(app, index)}
                </figcaption>
                <div class="view">
                    {canvas}
                    <p class="credit">{move || self.caption(true).filter(|_| is_current())}</p>
                    {caption(app, index, self.viewport)}
                </div>
                {player(own_player)}
                {shares(app, index)}
            </figure>
        }
    }
}

fn headline(app: App, scheme: usize) -> impl IntoView {
    let metric = Memo::new(move |_| app.headline_metric());
    let of_lab = move || app.lab.get().0.metrics.get(metric.get());
    // The opening shows only whole rides' figures, so the last one stands until the next has come.
    let figure = Memo::new(move |last: Option<&String>| match app.screen.get() {
        Screen::Home if app.results.read().is_none() => last.cloned().unwrap_or_default(),
        _ => of_lab().map(|metric| figure_text(app, scheme, metric)).unwrap_or_default(),
    });
    view! {
        <span class="headline">
            <span class="muted">{move || of_lab().map(|metric| metric.label)}</span>
            <b>{figure}</b>
        </span>
    }
}

/// A phone shows one pane at a time, and every scheme's figure here.
#[component]
pub(super) fn PaneSwitch(app: App) -> impl IntoView {
    let side = move |(index, scheme): (usize, SchemeLook)| {
        let pressed = move || (app.pane.get() == index).to_string();
        view! {
            <button style=scheme.style aria-pressed=pressed on:click=move |_| app.pane.set(index)>
                <span class="scheme-name">{scheme.label}</span>
                {headline(app, index)}
            </button>
        }
    };
    let sides = move || app.schemes.get().into_iter().take(MAX_PANES).enumerate().map(side).collect_view();
    view! {
        <div class="pane-switch" role="group" aria-label="Scheme in the picture" hidden=move || app.listing.read().is_some()>
            {sides}
        </div>
    }
}

/// Tells the styles how many pixels of their height the panes can spare, for the chart below them.
fn offer_height(pixels: f64) {
    if let Some(body) = document().body() {
        let _ = web_sys::HtmlElement::style(&body).set_property("--spare", &format!("{pixels:.0}px"));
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
    // Each pane's ground and gauges, with the time of painting.
    let mut gauges = <[Layer<f64>; MAX_PANES]>::default();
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
            let frame = picture.frames.get(index);
            let lower = |pen: &Pen| {
                pen.image(ground, viewport.size);
                frame.inspect(|frame| Painter::new(pen, viewport, &palette, in_motion).paint_lower(frame));
            };
            let has_only_gauges = viewport.detail().is_none() && frame.is_some_and(|it| it.under.is_empty());
            if in_motion.is_some() && has_only_gauges {
                let now = js_sys::Date::now();
                let is_fresh = |at: &f64| (0.0..GAUGE_MILLISECONDS).contains(&(now - at));
                let layer = gauges[index].painted(viewport, is_fresh, |pen| {
                    lower(pen);
                    now
                });
                pen.image(layer?, viewport.size);
            } else {
                lower(&pen);
            }
            if let Some(frame) = frame {
                Painter::new(&pen, viewport, &palette, in_motion).paint_upper(frame, selected, &related);
            }
        }
        Some(())
    });
}
