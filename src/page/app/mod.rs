//! The page's state. Views read these signals, and change them through the methods in this folder.

mod client;
mod importing;
mod library;
mod options;
mod playing;
mod replies;
mod scenarios;
mod screens;
mod store;

use std::ops::Deref;
use std::sync::Arc;

pub use client::Client;
use edgelab_kit::contract::lab::Lab;
use edgelab_kit::math::geometry::Rect;
use edgelab_kit::view::{Focus, NodeId, Scene};
use edgelab_sim::Scenario;
use edgelab_sim::experiment::Findings;
use edgelab_sim::labs::LABS;
use edgelab_sim::scenario::link::{Camera, LinkView};
use edgelab_web::{Busy, Command, Look, Panels, Picture, ResultsReport};
pub use importing::ImportState;
use leptos::ev;
use leptos::prelude::*;
use library::Library;
pub use library::Listed;
pub use options::{FORM_PARTS, Options, PARTS, link_option};
pub use playing::MAX_SPEED;
pub use screens::Screen;

use crate::arena::Arena;
use crate::dialogs::Explained;
use crate::lessons::{Player, Shelf};
use crate::presenting::Presenting;
use crate::theme::{self, SchemeLook};

/// The scenario that the worker has loaded, and that the map and the readouts show.
pub struct Stage {
    pub scenario: Scenario,
    pub scene: Scene,
    pub notes: Vec<String>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Dialog {
    About,
    Import,
    Export,
    Share,
    Keys,
    /// The one in `explained`.
    Scheme,
    /// A scene of the lesson that is being made.
    Scene(usize),
}

/// A lab, compared by identity.
#[derive(Clone, Copy)]
pub struct LabRef(pub &'static Lab);

impl PartialEq for LabRef {
    fn eq(&self, other: &Self) -> bool {
        self.0.key == other.0.key
    }
}

impl Deref for LabRef {
    type Target = Lab;

    fn deref(&self) -> &Lab {
        self.0
    }
}

/// A handle to the one [`State`], which lasts as long as the page.
#[derive(Clone, Copy)]
pub struct App(&'static State);

impl Deref for App {
    type Target = State;

    fn deref(&self) -> &State {
        self.0
    }
}

pub struct State {
    /// What the form shows. It is ahead of the stage while the worker builds it.
    pub scenario: RwSignal<Scenario>,
    pub stage: RwSignal<Option<Arc<Stage>>>,
    /// The stage's lab and schemes.
    pub lab: Memo<LabRef>,
    pub schemes: Memo<Vec<SchemeLook>>,
    pub picture: RwSignal<Picture>,
    pub panels: RwSignal<Panels>,
    pub results: RwSignal<Option<ResultsReport>>,

    pub running: RwSignal<bool>,
    /// A multiple of the clock's pace.
    pub speed: RwSignal<u32>,
    pub pause_on: RwSignal<Option<u8>>,
    pub hidden_kinds: RwSignal<u32>,

    /// `None` fits the whole scene.
    pub camera: RwSignal<Option<Camera>>,
    /// The part of the map that is drawn in detail.
    pub detail: RwSignal<Option<Rect>>,
    pub selected: RwSignal<Option<NodeId>>,
    /// The other nodes of the event that was clicked.
    pub related: RwSignal<Vec<NodeId>>,
    pub item: RwSignal<Option<u32>>,
    pub pane: RwSignal<usize>,
    /// The first row of the table, while that stands in for the map.
    pub listing: RwSignal<Option<NodeId>>,
    /// The title of the live chart that was chosen.
    pub chart: RwSignal<String>,
    /// What `hidden_kinds` becomes when the scenario that is on its way has loaded.
    pub next_hidden_kinds: StoredValue<Option<u32>>,

    pub arena: Arena,
    pub player: Player,
    pub shelf: Shelf,
    pub presenting: Presenting,
    pub options: RwSignal<Options>,
    pub explained: RwSignal<Option<Explained>>,
    pub screen: RwSignal<Screen>,
    /// A link or file on its way to the Experiments view.
    pub opened_experiment: RwSignal<Option<Findings>>,
    /// Fires when the address comes to name a view, which may read more from it.
    pub address: Trigger,
    /// The hash of the last trace imported that lies in San Francisco, for the papers' figures.
    cab_hash: RwSignal<Option<String>>,
    pub dark: RwSignal<bool>,
    pub dialog: RwSignal<Option<Dialog>>,
    pub busy: RwSignal<Option<Busy>>,
    pub notice: RwSignal<Option<String>>,
    /// A setting's key, and why its last value was refused.
    pub field_error: RwSignal<Option<(String, String)>>,
    pub crashed: RwSignal<bool>,
    pub import: RwSignal<ImportState>,
    /// A link or file that waits for its data to be imported.
    pub waiting: RwSignal<Option<(Scenario, LinkView)>>,

    library: StoredValue<Library, LocalStorage>,
    client: StoredValue<Option<Client>, LocalStorage>,
    loading: StoredValue<Option<scenarios::Loading>>,
    awaiting_play: StoredValue<bool>,
    /// How far the last Step's event has been shown.
    step_phase: StoredValue<Option<f64>>,
}

impl State {
    fn new(opening: Scenario) -> Self {
        let (scenario, stage) = (RwSignal::new(opening), RwSignal::new(None::<Arc<Stage>>));
        let shown = move || stage.get().map_or_else(|| scenario.get(), |stage| stage.scenario.clone());
        Self {
            scenario,
            stage,
            lab: Memo::new(move |_| LabRef(shown().lab())),
            schemes: Memo::new(move |_| theme::compared_schemes(&shown())),
            picture: RwSignal::default(),
            panels: RwSignal::default(),
            results: RwSignal::default(),
            running: RwSignal::new(false),
            speed: RwSignal::new(1),
            pause_on: RwSignal::default(),
            hidden_kinds: RwSignal::default(),
            camera: RwSignal::default(),
            detail: RwSignal::default(),
            selected: RwSignal::default(),
            related: RwSignal::default(),
            item: RwSignal::default(),
            pane: RwSignal::default(),
            listing: RwSignal::default(),
            chart: RwSignal::default(),
            next_hidden_kinds: StoredValue::default(),
            arena: Arena::default(),
            player: Player::default(),
            shelf: Shelf::default(),
            presenting: Presenting::default(),
            options: RwSignal::default(),
            explained: RwSignal::default(),
            screen: RwSignal::new(Screen::Lab),
            opened_experiment: RwSignal::default(),
            address: Trigger::new(),
            cab_hash: RwSignal::new(screens::remembered_cab_hash()),
            dark: RwSignal::new(theme::starts_dark()),
            dialog: RwSignal::default(),
            busy: RwSignal::default(),
            notice: RwSignal::default(),
            field_error: RwSignal::default(),
            crashed: RwSignal::default(),
            import: RwSignal::default(),
            waiting: RwSignal::default(),
            library: StoredValue::new_local(Library::default()),
            client: StoredValue::new_local(None),
            loading: StoredValue::default(),
            awaiting_play: StoredValue::default(),
            step_phase: StoredValue::default(),
        }
    }
}

impl App {
    pub fn start() -> Self {
        let app = Self(Box::leak(Box::new(State::new(scenarios::opening_scenario(LABS[0])))));
        app.start_worker();
        app.open_address();
        window_event_listener(ev::hashchange, move |_| app.open_address());
        let look = Memo::new(move |_| app.look());
        Effect::new(move || app.send(Command::Look(look.get())));
        app.drive_play();
        app.replicate_at_the_end();
        app.drive_answers();
        app.follow_presenting();
        app
    }

    fn look(self) -> Look {
        let focus = Focus { detail: self.detail.get(), selected: self.selected.get(), item: self.item.get() };
        Look {
            focus,
            pane: self.pane.get(),
            hidden_kinds: self.hidden_kinds.get(),
            listed: self.listed_nodes(),
        }
    }

    pub fn name_of(self, node: NodeId) -> String {
        node.name(&self.stage.get().map(|stage| stage.scene.census.clone()).unwrap_or_default())
    }

    pub fn legend(self) -> Vec<(edgelab_kit::view::Glyph, &'static str)> {
        self.stage.get().map(|stage| (stage.scenario.lab().legend)(&stage.scenario)).unwrap_or_default()
    }

    pub fn select(self, node: Option<NodeId>) {
        self.selected.set(node);
        self.related.set(Vec::new());
    }

    pub fn open_dialog(self, dialog: Dialog) {
        if matches!(dialog, Dialog::Share | Dialog::Export) {
            self.pause();
        }
        self.dialog.set(Some(dialog));
    }
}
