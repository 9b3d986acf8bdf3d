//! Picking files, and the preview of a data set before it is used.

use edgelab_import::ROLES;
use edgelab_kit::contract::lab::Lab;
use edgelab_kit::contract::param::AUTO;
use edgelab_kit::mobility::preview::{SAN_FRANCISCO, utc_text};
use edgelab_sim::labs::LABS;
use edgelab_sim::scenario::link::LinkView;
use edgelab_sim::{DataKind, Scenario};
use edgelab_web::{ImportFailure, ImportReport};
use leptos::prelude::*;
use web_sys::HtmlInputElement;

use super::data_sets::{data_sets, save_button};
use super::mapper::mapper;
use super::picking;
use crate::format;
use crate::state::{App, ImportState, Screen};
use crate::widgets::map::preview_map;
use crate::widgets::panels::BusyBar;

const KINDS: [(&str, &str); 6] = [
    (
        "Mobility",
        "CSV or TSV, Cabspotting, T-Drive, GeoLife, Rome and Porto taxis, GPX, SUMO, ns-2, BonnMotion, the ONE",
    ),
    ("APs", "CSV, OpenCelliD, WiGLE, GeoJSON points"),
    ("Requests", "One id a line, time id size, CSV, MovieLens, oracleGeneral"),
    ("Topology", "Edge list, GraphML, GML, Rocketfuel"),
    ("Backdrop", "GeoJSON lines and polygons"),
    ("Saved work", "A scenario, results, experiment or lesson file from EdgeLab"),
];

#[component]
pub fn Import(app: App) -> impl IntoView {
    let wanted = move || {
        let (scenario, _) = app.waiting.get()?;
        let next = match app.import.get() {
            ImportState::Fetching | ImportState::Reading => "",
            ImportState::Read(_) => "The content of this one differs.",
            _ => "Import it, and the scenario opens.",
        };
        let (kind, set) = app.lacking(&scenario).into_iter().next()?;
        let name = set.map_or("of your choice".to_owned(), |set| format!("`{}`", set.name));
        let text = format!("The scenario that you opened needs the {} {name}. {next}", kind.noun());
        Some(view! {
            <p class="callout" role="alert">
                {format::message(&text)}
            </p>
        })
    };
    let state = move || match app.import.get() {
        ImportState::Idle => pickers(app).into_any(),
        ImportState::Fetching => view! {
            <p role="status">"Fetching it from this site, if it is there."</p>
            <progress aria-label="Progress"></progress>
            <div class="choices">{back_button(app, "Cancel")}</div>
        }
        .into_any(),
        ImportState::Reading => view! {
            <p>"Reading the files, on this device."</p>
            <BusyBar app />
        }
        .into_any(),
        ImportState::Read(reports) => preview(app, reports).into_any(),
        ImportState::Failed(ImportFailure { message, columns, needs_region }) => {
            let way_on = match columns.is_empty() {
                true if needs_region => cropper(app).into_any(),
                true => pickers(app).into_any(),
                false => view! {
                    {mapper(app, columns)}
                    <div class="choices">{back_button(app, "Choose other files")}</div>
                }
                .into_any(),
            };
            view! {
                {format::alert(&message)}
                {way_on}
            }
            .into_any()
        }
    };
    view! {
        {wanted}
        {state}
    }
}

fn back_button(app: App, label: &'static str) -> impl IntoView {
    view! { <button on:click=move |_| app.import.set(ImportState::Idle)>{label}</button> }
}

fn cropper(app: App) -> impl IntoView {
    let region = RwSignal::new(String::new());
    let crop = move |event: web_sys::Event| {
        event.prevent_default();
        app.answer(|answers| answers.region = Some(region.get()));
    };
    view! {
        <form class="cropper" on:submit=move |event| crop(event.into())>
            <label for="crop-region">"Region: south, west, north, east, in degrees"</label>
            <input id="crop-region" type="text" placeholder=SAN_FRANCISCO on:input=move |event| region.set(event_target_value(&event)) />
            <button class="primary">"Crop to it"</button>
        </form>
        <div class="choices">{back_button(app, "Choose other files")}</div>
    }
}

fn definitions(entries: Vec<(String, String)>) -> impl IntoView {
    let entry = |(term, text)| {
        view! {
            <dt>{term}</dt>
            <dd>{text}</dd>
        }
    };
    view! { <dl>{entries.into_iter().map(entry).collect_view()}</dl> }
}

fn pickers(app: App) -> impl IntoView {
    let pick = move |event| {
        let input: HtmlInputElement = event_target(&event);
        let files = picking::listed(input.files());
        // Otherwise the same file, once mended, could not be picked again.
        input.set_value("");
        app.import_files(files);
    };
    let folder = NodeRef::<leptos::html::Input>::new();
    folder.on_load(|input| input.set_webkitdirectory(true));
    view! {
        <div class="drop-zone">
            <p>"Drop files or a folder anywhere on the page, or"</p>
            <div class="choices">
                <label class="button primary">
                    "Choose files"<input type="file" multiple on:change=pick />
                </label>
                <label class="button">
                    "Choose a folder"<input type="file" node_ref=folder on:change=pick />
                </label>
            </div>
        </div>
        {definitions(KINDS.map(|(kind, formats)| (kind.to_owned(), formats.to_owned())).to_vec())}
        <p class="hint">
            "Several kinds may come together, plain or as gz, tar.gz, zip or zst. Files stay on this device."
        </p>
        {data_sets(app)}
    }
}

fn facts(
    ImportReport { kind, set, format, counts, span, unit, taken, .. }: &ImportReport,
) -> Vec<(String, String)> {
    let mut facts = vec![(kind.noun(), set.name.clone()), ("format", format.clone())];
    facts.extend(counts.iter().map(|(key, count)| (&**key, format::grouped(*count as u64))));
    if let Some([start, end]) = *span {
        // A simulator's clock starts near 0, and is no date.
        let is_date = end > 365 * 86_400;
        let time = |at: i64| if is_date { utc_text(at) } else { format!("{} s", format::grouped(at as u64)) };
        facts.extend([("from", time(start)), ("to", time(end))]);
    }
    facts.extend(unit.iter().map(|unit| ("positions", format!("in {unit}"))));
    let column = |(role, column): &(String, String)| {
        let role = ROLES.iter().find(|own| own.0 == role).map_or("", |own| own.1);
        if column.parse::<u16>().is_ok() {
            format!("{role}: column {column}")
        } else {
            format!("{role}: {column}")
        }
    };
    facts.extend(
        (!taken.0.is_empty()).then(|| ("columns", taken.0.iter().map(column).collect::<Vec<_>>().join("\n"))),
    );
    let label = |key: &str| if key == "aps" { "APs".to_owned() } else { key[..1].to_uppercase() + &key[1..] };
    facts.into_iter().map(|(key, value)| (label(key), value)).collect()
}

/// What was read of one kind.
fn findings(app: App, report: ImportReport, is_alone: bool) -> impl IntoView {
    let facts = facts(&report);
    let ImportReport { set, columns, preview, warnings, .. } = report;
    let warning = |text: &String| view! { <li>{format::message(text)}</li> };
    let warnings = (!warnings.is_empty()).then(|| {
        view! {
            <ul class="callout" aria-label="Warnings">
                {warnings.iter().map(warning).collect_view()}
            </ul>
        }
    });
    let columns = (!columns.is_empty()).then(|| {
        view! {
            <details>
                <summary>"Change the columns"</summary>
                {mapper(app, columns)}
            </details>
        }
    });
    view! {
        <section class="imported" class:among-others=!is_alone aria-label=set.name>
            <div class="preview">
                {(!preview.shapes.is_empty()).then(|| preview_map(preview.shapes))} {definitions(facts)}
            </div>
            {warnings}
            {columns}
        </section>
    }
}

/// There is at least one report.
fn preview(app: App, reports: Vec<ImportReport>) -> impl IntoView {
    let present = app.scenario.with_untracked(|scenario| scenario.lab());
    let main = reports.iter().find(|report| present.takes(report.kind)).unwrap_or(&reports[0]);
    let (kind, is_alone) = (main.kind, reports.len() == 1);
    let is_reference = kind == DataKind::Trace && main.preview.mostly_in_san_francisco;
    let as_reference = RwSignal::new(is_reference);
    let save = is_alone.then(|| save_button(app, main.set.hash.clone()));
    if is_reference {
        app.remember_cab_trace(&main.set);
    }
    let sets: Vec<_> = reports.iter().map(|report| (report.kind, report.set.clone())).collect();
    let unused: Vec<&str> = sets
        .iter()
        .filter(|set| present.takes(kind) && !present.takes(set.0))
        .map(|set| &*set.1.name)
        .collect();
    let unused = (!unused.is_empty()).then(|| {
        view! { <p class="hint">{format!("This lab has no use for {}, which Import keeps for the others.", unused.join(" or "))}</p> }
    });
    let sets = StoredValue::new(sets);
    let is_beside_map = matches!(app.screen.get_untracked(), Screen::Experiments | Screen::Papers);
    // Without a preset, the present settings stay.
    let start = move |label: String, preset: Option<&'static str>, is_primary: bool| {
        let start = move |_| {
            let base = preset.map_or(Ok(app.scenario.get()), Scenario::preset).and_then(|base| {
                let mobility = base.lab().mobility.filter(|_| kind == DataKind::Trace);
                let region =
                    mobility.map(|lab| ("region", if as_reference.get() { lab.region } else { AUTO }));
                app.with_present_layers(base).with(region)
            });
            app.use_data(base, sets.get_value(), LinkView::default());
        };
        view! {
            <button class:primary=is_primary on:click=start>
                {label}
            </button>
        }
    };
    let here = is_beside_map.then(|| {
        view! {
            <button class="primary" on:click=move |_| app.use_data_here()>
                "Use it here"
            </button>
        }
    });
    let starts = match kind {
        _ if is_beside_map => Vec::new(),
        _ if !present.takes(kind) => {
            let open = |lab: &&Lab| start(format!("Use in {}", lab.title), Some(lab.presets[0].key), true);
            LABS.iter().filter(|lab| lab.takes(kind)).map(open).collect()
        }
        DataKind::Trace => vec![
            start("Use the paper's settings".into(), Some(present.key), true),
            start("Keep my settings".into(), None, false),
        ],
        _ if is_alone => vec![start(format!("Use this {}", kind.noun()), None, true)],
        _ => vec![start("Use these".into(), None, true)],
    };
    let region_choice = present.mobility.filter(|_| is_reference && !is_beside_map).map(|lab| {
        view! {
            <label class="check">
                <input
                    type="checkbox"
                    prop:checked=as_reference
                    on:change=move |event| as_reference.set(event_target_checked(&event))
                />
                <span>
                    {format!("Keep to {}, as the reference figures do ", lab.region_name)}
                    <code>{lab.region}</code>
                </span>
            </label>
        }
    });
    view! {
        {reports.into_iter().map(|report| findings(app, report, is_alone)).collect_view()}
        {unused}
        {region_choice}
        <div class="choices">{here}{starts}{save}{back_button(app, "Choose other files")}</div>
    }
}
