//! The selected node, as one scheme sees it.

use edgelab_kit::view::{Inspection, Item, NodeId, NodeKind, Row, Section, Tone};
use leptos::prelude::*;

use super::roving::{rove, tab_index};
use crate::state::App;
use crate::theme::SchemeLook;
use crate::widgets::glyph::coloured_glyph;
use crate::widgets::icon::{self, icon_button};

#[component]
pub fn Inspector(app: App) -> impl IntoView {
    let inspection = Memo::new(move |_| {
        app.panels.with(|panels| panels.inspection.clone()).filter(|_| app.selected.get().is_some())
    });
    let has_selection = move || app.selected.read().is_some() || app.item.read().is_some();
    let is_followed = Memo::new(move |_| app.read_story(|_| ()).is_some());
    // The first one in the picture, which on a map is online.
    let followable = Memo::new(move |_| {
        let picture = app.picture.read();
        let mut nodes = picture.frames.first()?.nodes.iter().map(|node| node.id);
        nodes.find(|node| matches!(node.kind, NodeKind::Mobile | NodeKind::Phone))
    });
    let kind = Memo::new(move |_| followable.get().map(|node| node.kind.label().to_lowercase()));
    let follow = move || {
        let label = format!("Follow a {}", kind.get()?);
        let start = move |_| {
            app.select(followable.get());
            // On a phone this button lies far below the strips that it brings.
            window().scroll_to_with_x_and_y(0.0, 0.0);
        };
        Some(view! { <button on:click=start>{label}</button> })
    };
    view! {
        <section
            class="inspector"
            class:open=move || inspection.with(Option::is_some)
            aria-label="Inspector"
            hidden=move || app.hides("inspector")
        >
            <div class="heading">
                <h2>"Inspector"</h2>
                <NodePicker app />
                <Show when=has_selection>{icon_button(icon::CLOSE, "Clear the selection", move || app.clear_selection())}</Show>
            </div>
            <Show
                when=move || inspection.with(Option::is_some)
                fallback=move || {
                    view! {
                        <p class="invitation">
                            {follow}<span class="hint">"Pick anything in the picture to look inside it."</span>
                        </p>
                    }
                }
            >
                <Show when=move || !is_followed.get()>{scheme_tabs(app, "Scheme to inspect")}</Show>
                <div class="scrolls" tabindex="0">
                    {move || inspection.get().map(|inspection| details(app, inspection))}
                </div>
            </Show>
        </section>
    }
}

/// Chooses the scheme that the inspector, and a chart of one scheme, show.
pub fn scheme_tabs(app: App, label: &'static str) -> impl IntoView {
    let tab = move |(index, scheme): (usize, SchemeLook)| {
        let pressed = move || (app.pane.get() == index).to_string();
        view! {
            <button style=scheme.style aria-pressed=pressed on:click=move |_| app.pane.set(index)>
                {scheme.label}
            </button>
        }
    };
    view! {
        <div class="tabs" role="group" aria-label=label hidden=move || app.schemes.read().len() == 1>
            {move || app.schemes.get().into_iter().enumerate().map(tab).collect_view()}
        </div>
    }
}

/// Selects a node by its kind and number, with no need to find it on the map.
#[component]
fn NodePicker(app: App) -> impl IntoView {
    let census = Memo::new(move |_| app.census());
    let kind = move || {
        let first = census.with(|census| census.first().map_or(NodeKind::Ap, |entry| entry.0));
        app.selected.get().map_or(first, |node| node.kind)
    };
    let count = move |kind| census.get().iter().find(|entry| entry.0 == kind).map_or(1, |entry| entry.1);
    let pick_kind = move |event| {
        let label = event_target_value(&event);
        app.select(
            census
                .get()
                .iter()
                .find(|entry| entry.0.label() == label)
                .map(|&(kind, _)| NodeId { kind, index: 0 }),
        );
    };
    let pick_number = move |event| {
        let number = event_target_value(&event).parse::<f64>().ok();
        app.select(
            number.map(|number| NodeId { kind: kind(), index: (number as u32).clamp(1, count(kind())) - 1 }),
        );
    };
    let option = move |(entry, _): (NodeKind, u32)| view! { <option prop:selected=move || kind() == entry>{entry.label()}</option> };
    view! {
        <select aria-label="Kind of node" on:change=pick_kind>
            {move || census.get().into_iter().map(option).collect_view()}
        </select>
        <input
            type="number"
            aria-label="Node number"
            placeholder="No."
            min="1"
            max=move || count(kind())
            prop:value=move || app.selected.get().map(|node| (node.index + 1).to_string()).unwrap_or_default()
            on:change=pick_number
        />
    }
}

fn details(app: App, Inspection { title, summary, sections }: Inspection) -> impl IntoView {
    view! {
        <p>
            <b>{title}". "</b>
            {summary}
        </p>
        {sections.into_iter().map(|section| self::section(app, section)).collect_view()}
    }
}

fn section(app: App, section: Section) -> impl IntoView {
    let (title, note, body) = match section {
        Section::Items { title, note, items } => {
            let items = items
                .into_iter()
                .enumerate()
                .map(|(place, item)| item_button(app, place, item, None))
                .collect_view();
            (
                title,
                note,
                view! {
                    <div class="items" on:keydown=rove>
                        {items}
                    </div>
                }
                .into_any(),
            )
        }
        Section::Strip { title, note, items, marked } => {
            let items = items
                .into_iter()
                .enumerate()
                .map(|(place, item)| item_button(app, place, item, Some(marked == Some(place as u32))));
            (
                title,
                note,
                view! {
                    <div class="strip" on:keydown=rove>
                        {items.collect_view()}
                    </div>
                }
                .into_any(),
            )
        }
        Section::Table { title, note, head, rows } => {
            (title, note, (!rows.is_empty()).then(|| table(app, head, rows)).into_any())
        }
        Section::Histogram { title, note, bars } => {
            (title, note, (!bars.is_empty()).then(|| histogram(bars)).into_any())
        }
    };
    view! {
        <h3>{title}</h3>
        <p class="hint">{note}</p>
        {body}
    }
}

/// In a strip, where `marked` is given, an item shows its glyph alone.
fn item_button(
    app: App,
    place: usize,
    Item { id, label, detail, glyph, content }: Item,
    marked: Option<bool>,
) -> impl IntoView {
    let is_lit = move || app.item.get() == Some(id);
    let name = format!("{label} {detail}");
    view! {
        <button
            class:marked=marked == Some(true)
            tabindex=tab_index(place)
            aria-label=name.clone()
            title=name
            aria-pressed=move || is_lit().to_string()
            on:click=move |_| app.item.set((!is_lit()).then_some(id))
        >
            {coloured_glyph(glyph, content.map(Tone::Content))}
            {marked
                .is_none()
                .then(|| {
                    view! {
                        {label}
                        <small>{detail}</small>
                    }
                })}
        </button>
    }
}

fn table(app: App, head: Vec<String>, rows: Vec<Row>) -> impl IntoView {
    let row = move |Row { cells, node }: Row| {
        let cell = |(index, text): (usize, String)| match node.filter(|_| index == 0) {
            Some(node) => view! {
                <td>
                    <button class="link" on:click=move |_| app.select(Some(node))>
                        {text}
                    </button>
                </td>
            }
            .into_any(),
            None => view! { <td>{text}</td> }.into_any(),
        };
        view! { <tr>{cells.into_iter().enumerate().map(cell).collect_view()}</tr> }
    };
    view! {
        <table>
            <thead>
                <tr>{head.into_iter().map(|name| view! { <th scope="col">{name}</th> }).collect_view()}</tr>
            </thead>
            <tbody>{rows.into_iter().map(row).collect_view()}</tbody>
        </table>
    }
}

fn histogram(bars: Vec<(String, u32)>) -> impl IntoView {
    let tallest = bars.iter().map(|bar| bar.1).max().unwrap_or(0).max(1);
    let bar = |(label, count): (String, u32)| {
        view! {
            <li>
                <small>{(count > 0).then_some(count)}</small>
                <span style:height=format!("{}rem", 3.0 * f64::from(count) / f64::from(tallest))></span>
                <small>{label}</small>
            </li>
        }
    };
    view! { <ol class="histogram">{bars.into_iter().map(bar).collect_view()}</ol> }
}
