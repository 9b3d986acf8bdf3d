//! Numbers and messages as people read them.

use edgelab_kit::contract::lab::Unit;
pub use edgelab_kit::view::plural as count;
use edgelab_kit::view::{Clock, TimeUnit};
use edgelab_web::Figure;
use leptos::prelude::*;

pub fn grouped(count: u64) -> String {
    let digits = count.to_string();
    let groups: Vec<_> = digits.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy).collect();
    groups.join(",")
}

fn value(number: f64, unit: Unit) -> String {
    match unit {
        Unit::Share => format!("{:.1}%", number * 100.0),
        Unit::Count if number >= 1e6 => format!("{:.1}\u{a0}M", number / 1e6),
        Unit::Count => grouped(number.round() as u64),
        Unit::Real("") => format!("{number:.2}"),
        Unit::Real(symbol) => format!("{number:.1}\u{a0}{symbol}"),
    }
}

pub fn figure(figure: Option<Figure>, unit: Unit) -> String {
    match figure {
        None => "–".to_owned(),
        Some(Figure { mean, ci95: None }) => value(mean, unit),
        Some(Figure { mean, ci95: Some(ci95) }) => {
            format!("{} ±\u{a0}{}", value(mean, unit), value(ci95, unit))
        }
    }
}

/// A moment as the clock's time, without its unit.
pub fn time(clock: Clock, moment: u64) -> String {
    let time = clock.time(moment as f64);
    match clock.unit {
        TimeUnit::Seconds => duration(time as u64),
        TimeUnit::Milliseconds => grouped(time as u64),
        // The one that is under way.
        TimeUnit::Handoffs | TimeUnit::Requests => grouped(time.ceil() as u64),
    }
}

pub fn time_with_unit(clock: Clock, moment: u64) -> String {
    format!("{} {}", time(clock, moment), unit_name(clock.unit)).trim_end().to_owned()
}

pub fn time_left(seconds: f64) -> String {
    edgelab_sim::experiment::pace::TimeLeft { seconds, is_guess: false }.text()
}

pub fn unit_name(unit: TimeUnit) -> &'static str {
    match unit {
        TimeUnit::Seconds => "",
        TimeUnit::Milliseconds => "ms",
        TimeUnit::Handoffs => "handoffs",
        TimeUnit::Requests => "requests",
    }
}

fn duration(seconds: u64) -> String {
    let (days, hours) = (seconds / 86_400, seconds / 3600);
    let rest = format!("{:02}:{:02}", seconds / 60 % 60, seconds % 60);
    if hours > 48 { format!("{days}d {}:{rest}", hours % 24) } else { format!("{hours}:{rest}") }
}

pub fn alert(text: &str) -> impl IntoView + use<> {
    view! {
        <p class="error" role="alert">
            {message(text)}
        </p>
    }
}

/// A message of the core as a sentence, with what it quotes in backticks set as code.
pub fn message(text: &str) -> impl IntoView + use<> {
    let first_word = text.split(' ').next().unwrap_or_default();
    let mut text = text.to_owned();
    // A file's name keeps its case.
    if !first_word.is_empty() && first_word.bytes().all(|byte| byte.is_ascii_lowercase()) {
        text[..1].make_ascii_uppercase();
    }
    let part = |(index, part): (usize, &str)| match index % 2 {
        0 => part.to_owned().into_any(),
        _ => view! { <code>{part.to_owned()}</code> }.into_any(),
    };
    text.split('`').enumerate().map(part).collect_view()
}
