//! Adding, moving, removing and equipping APs. Each change is one more entry in `ap_edits`.

use edgelab_kit::math::geometry::Point;
use edgelab_kit::view::{NodeId, NodeKind};
use edgelab_labs::streaming::ApEdit;
use edgelab_sim::Scenario;
use leptos::prelude::*;

use crate::state::{App, Placing};
use crate::widgets::map::Mover;
use crate::widgets::panels::field_error;

const KEY: &str = "ap_edits";
/// Where a refusal is shown: beside these tools, and not in the form.
const ERROR_KEY: &str = "ap";

fn edits_of(scenario: &Scenario) -> Vec<ApEdit> {
    scenario.get(KEY).and_then(|text| ApEdit::parse_all(&text).ok()).unwrap_or_default()
}

fn set_edits(app: App, edits: &str) {
    app.placing.set(None);
    app.change(ERROR_KEY, app.scenario.get_untracked().with([(KEY, edits)]));
}

/// `edit` is as the parameter takes it, so that its one validator words any refusal.
fn add_edit(app: App, edit: &str) {
    set_edits(app, &format!("{}; {edit}", ApEdit::write_all(&edits_of(&app.scenario.read_untracked()))));
}

/// The selected AP, while APs can be edited.
fn editable_ap(app: App) -> Option<NodeId> {
    app.selected.get().filter(|node| (ap_mover().moves)(app, *node))
}

pub fn ap_mover() -> Mover {
    Mover {
        moves: |app, node| {
            let is_map = app.stage.get().is_some_and(|stage| stage.scene.backdrop.is_some());
            is_map && node.kind == NodeKind::Ap && app.in_arena() && !app.locks(KEY)
        },
        place: |app, placing, at| {
            let at = Point::new(at.x.round(), at.y.round());
            let edit = match placing {
                Placing::New => ApEdit::Add(at),
                Placing::Moved(ap) => ApEdit::Move(ap.index + 1, at),
            };
            add_edit(app, &edit.to_string());
        },
    }
}

/// A button that makes the next click on the map place an AP.
fn placer(app: App, placing: Placing, label: &'static str) -> impl IntoView {
    let is_armed = move || app.placing.get() == Some(placing);
    let toggle = move |_| app.placing.set((!is_armed()).then_some(placing));
    view! {
        <button aria-pressed=move || is_armed().to_string() on:click=toggle>
            {label}
        </button>
    }
}

pub(super) fn tools(app: App) -> impl IntoView {
    let undo = move |_| {
        let edits = edits_of(&app.scenario.read());
        set_edits(app, &ApEdit::write_all(&edits[..edits.len().saturating_sub(1)]));
    };
    let hint = move || match (app.placing.get(), editable_ap(app)) {
        (Some(Placing::New), _) => "Pick the new AP's place on the map.".to_owned(),
        (Some(Placing::Moved(ap)), _) => format!("Pick a new place for {ap} on the map."),
        (None, Some(ap)) => format!("Drag {ap} to move it."),
        (None, None) => "Drag an AP to move it, or select it to change it.".to_owned(),
    };
    view! {
        <p class="hint" role="status">
            {hint}
        </p>
        {placer(app, Placing::New, "Add AP")}
        <button disabled=move || edits_of(&app.scenario.read()).is_empty() on:click=undo>
            "Undo edit"
        </button>
    }
}

/// Beside the map, while an AP is selected.
#[component]
pub fn ApEditor(app: App) -> impl IntoView {
    let selected = Memo::new(move |_| editable_ap(app));
    view! {
        {move || selected.get().map(|ap| editor(app, ap))}
        {field_error(app, ERROR_KEY)}
    }
}

fn editor(app: App, ap: NodeId) -> impl IntoView {
    let number = ap.index + 1;
    let own = move || ApEdit::equipment_of(&edits_of(&app.scenario.read()), number);
    let or_common = move |own: Option<f64>, key| {
        own.map(|value| value.to_string()).or_else(|| app.scenario.read().get(key)).unwrap_or_default()
    };
    let storage = Memo::new(move |_| or_common(own().storage_gb, "storage_gb"));
    let backhaul = Memo::new(move |_| or_common(own().backhaul_mbps, "backhaul_mbps"));
    let place = Memo::new(move |last: Option<&String>| {
        let picture = app.picture.read();
        let node = picture.frames.first().and_then(|frame| frame.nodes.iter().find(|node| node.id == ap));
        node.map(|node| format!("{:.0} {:.0}", node.at.x, node.at.y)).or(last.cloned()).unwrap_or_default()
    });
    let field = move |verb: &'static str, label: &'static str, unit: &'static str, value: Memo<String>| {
        let commit = move |event| {
            let text = event_target_value(&event).replace(';', " ");
            add_edit(app, &format!("{verb} {number} {text}"));
        };
        view! {
            <label class=verb>
                {label}
                <input type="text" aria-label=format!("{label} of {ap}") prop:value=value on:change=commit />
                <span class="muted">{unit}</span>
            </label>
        }
    };
    let remove = move |_| {
        app.select(None);
        add_edit(app, &ApEdit::Remove(number).to_string());
    };
    view! {
        <div class="ap-editor" role="group" aria-label=format!("Edit {ap}")>
            <b>{ap.to_string()}</b>
            {field("storage", "Storage", "GB", storage)}
            {field("backhaul", "Backhaul", "Mbps", backhaul)}
            {field("move", "Place", "m", place)}
            <span class="choices">
                {placer(app, Placing::Moved(ap), "Move")} <button on:click=remove>"Remove"</button>
            </span>
        </div>
    }
}
