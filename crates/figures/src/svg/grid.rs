//! The shapes with one labelled row a series: heat maps and leaderboards. Each returns its height.

use super::plot::{extent, names_below, numbers_below};
use super::sheet::Sheet;
use crate::chart::Chart;

/// Five stops of viridis, which keeps its order in grey and for colour-blind readers.
const RAMP: [[f64; 3]; 5] =
    [[68.0, 1.0, 84.0], [59.0, 82.0, 139.0], [33.0, 145.0, 140.0], [94.0, 201.0, 98.0], [253.0, 231.0, 37.0]];
const RAMP_PATCHES: u32 = 48;

fn shade(share: f64) -> String {
    let along = share * (RAMP.len() - 1) as f64;
    let stop = (along as usize).min(RAMP.len() - 2);
    let mix = |channel: usize| {
        let (from, to) = (RAMP[stop][channel], RAMP[stop + 1][channel]);
        (from + (to - from) * (along - stop as f64)).round() as u8
    };
    format!("#{:02x}{:02x}{:02x}", mix(0), mix(1), mix(2))
}

fn labels_width(sheet: &Sheet, chart: &Chart) -> f64 {
    sheet.widest(chart.series.iter().map(|series| &series.label)).min(0.42 * sheet.canvas.width)
}

pub(super) fn heat_map(sheet: &mut Sheet, chart: &Chart) -> f64 {
    let (em, labels) = (sheet.canvas.em, labels_width(sheet, chart));
    let (left, right, top) = (2.2 * em + labels, sheet.canvas.width - 1.4 * em, 4.6 * em);
    let scale = chart.up.scale(chart.marks().map(|mark| mark.y), (right - left) / (3.5 * em));
    sheet.text_within(
        (left.midpoint(right), 0.8 * em),
        "middle",
        &chart.up.label,
        right - left + 2.0 * em,
        "",
    );
    for patch in 0..RAMP_PATCHES {
        let share = |patch: u32| f64::from(patch) / f64::from(RAMP_PATCHES);
        let x = |patch| left + share(patch) * (right - left);
        sheet.patch((x(patch), 1.7 * em), (x(patch + 1) + 0.3, 2.4 * em), &shade(share(patch)));
    }
    numbers_below(sheet, &chart.up.ticks(scale), (left, right), 2.4 * em);

    let rows = chart.series.len().max(1) as f64;
    let height = ((sheet.canvas.height - 6.0 * em) / rows).clamp((40.0 * em / rows).min(1.4 * em), 3.5 * em);
    let (width, stride) =
        ((right - left) / chart.across.names.len() as f64, (1.1 * em / height).ceil() as usize);
    let figures: Vec<String> = chart.marks().map(|mark| chart.up.figure(mark.y, None)).collect();
    let has_figures = stride == 1 && 0.75 * sheet.widest(&figures) < 0.9 * width;
    for (row, series) in chart.series.iter().enumerate() {
        let y = top + (row as f64 + 0.5) * height;
        if row % stride == 0 {
            sheet.text_within((left - 0.45 * em, y), "end", &series.label, labels, "");
        }
        for mark in series.marks.iter().filter(|mark| chart.shows(mark)) {
            let (x, share) = (left + (mark.x + 0.5) * width, scale.share(mark.y));
            sheet.mark(&chart.tip(series, mark), mark.id, (x, y), |sheet| {
                sheet.patch(
                    (x - width / 2.0, y - height / 2.0),
                    (x + width / 2.0, y + height / 2.0),
                    &shade(share),
                );
                if has_figures {
                    let ink = if share < 0.5 { r##" fill="#ffffff""## } else { r##" fill="#000000""## };
                    sheet.text_within((x, y), "middle", &chart.up.figure(mark.y, None), 0.9 * width, ink);
                }
            });
        }
    }
    let bottom = top + rows * height;
    sheet.upright_text(top.midpoint(bottom), &chart.series_label, bottom - top + 4.0 * em);
    names_below(sheet, &chart.across.names, (left, right), bottom);
    sheet.text_within(
        (left.midpoint(right), bottom + 2.6 * em),
        "middle",
        &chart.across.label,
        right - left,
        "",
    );
    bottom + 3.4 * em
}

pub(super) fn rows(sheet: &mut Sheet, chart: &Chart) -> f64 {
    let (em, labels) = (sheet.canvas.em, labels_width(sheet, chart));
    let figures: Vec<String> = chart.marks().map(|mark| chart.up.figure(mark.y, None)).collect();
    let (left, right) = (labels + em, sheet.canvas.width - sheet.widest(&figures).max(em) - 0.6 * em);
    let (top, height) = (0.4 * em, 2.0 * em);
    let bottom = top + chart.series.len() as f64 * height;
    let scale = chart.up.scale(extent(chart), (right - left) / (3.5 * em));
    let (x, ticks) = (|value: f64| left + scale.share(value) * (right - left), chart.up.ticks(scale));
    for (share, _) in &ticks {
        let x = left + share * (right - left);
        sheet.line([(x, top), (x, bottom)], &sheet.faint(), 0.8, 0);
    }
    for (row, series) in chart.series.iter().enumerate() {
        let y = top + (row as f64 + 0.5) * height;
        sheet.text_within((left - 0.5 * em, y), "end", &series.label, labels, "");
        let Some(mark) = series.marks.first().filter(|mark| chart.shows(mark)) else { continue };
        let error = mark.error.unwrap_or(0.0);
        sheet.mark(&chart.tip(series, mark), mark.id, (x(mark.y), y), |sheet| {
            sheet.bar((x(0.0), y - 0.6 * em), (x(mark.y), y + 0.6 * em), series.colour, series.variant);
            if x(mark.y - error) < x(mark.y + error) {
                sheet.error_bar((x(mark.y - error), y), (x(mark.y + error), y), 0.3 * em, &sheet.ink());
            }
            sheet.text((x((mark.y + error).max(0.0)) + 0.4 * em, y), "start", &chart.up.figure(mark.y, None));
        });
    }
    sheet.line([(x(0.0), top), (x(0.0), bottom), (left, bottom), (right, bottom)], &sheet.ink(), 1.0, 0);
    numbers_below(sheet, &ticks, (left, right), bottom);
    sheet.text_within(
        (left.midpoint(right), bottom + 2.6 * em),
        "middle",
        &chart.up.label,
        right - left + 2.0 * em,
        "",
    );
    bottom + 3.4 * em
}
