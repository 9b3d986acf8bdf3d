//! Draws the plain shapes and text that a lab adds to its frame.

use edgelab_kit::math::geometry::{Point, Rect};
use edgelab_kit::view::{Figure, Length, Tone};

use super::pen::{Font, Palette, Pen};
use super::tiles;
use super::viewport::Viewport;
use crate::widgets::glyph::colour_of;

const MIN_TEXT_PIXELS: f64 = 6.5;
const MAX_TEXT_PIXELS: f64 = 26.0;

pub fn paint(pen: &Pen, viewport: Viewport, palette: &Palette, figures: &[Figure]) {
    let zoom = viewport.size.zoom;
    let colour = |tone: &Tone| palette.get(colour_of(*tone));
    let pixel = |at: &Point| viewport.pixel(*at);
    let pixels = |length: &Length| match *length {
        Length::Map(length) => f64::from(length) * viewport.scale,
        Length::Pixels(length) => f64::from(length) * zoom,
    };
    let on_screen = |rect: &Rect| viewport.on_screen(*rect);
    for figure in figures {
        match figure {
            Figure::Line { points, tone, width, dashed } => {
                let draw = || pen.lines(colour(tone), f64::from(*width) * zoom, [points.iter().map(pixel)]);
                if *dashed { pen.dashed(3.0 * zoom, draw) } else { draw() }
            }
            Figure::Area { points, tone, opacity } => {
                pen.translucent((*opacity).into(), || pen.polygons(colour(tone), [points.iter().map(pixel)]));
            }
            Figure::Disc { at, radius, tone, opacity } => {
                pen.translucent((*opacity).into(), || pen.disc(colour(tone), pixel(at), pixels(radius)));
            }
            Figure::Arc { at, radius, share, tone, width } => {
                pen.arc(colour(tone), f64::from(*width) * zoom, pixel(at), pixels(radius), (*share).into());
            }
            Figure::Panel { rect, edge } => {
                pen.card(Some(colour(&Tone::Surface)), (colour(edge), 1.0), on_screen(rect), 3.0 * zoom);
            }
            Figure::Gauge { rect, level, tone, marker } => {
                let [x, y, width, height] = on_screen(rect);
                let part = |from: f64, to: f64, overhang: f64| match width > height {
                    true => [x + width * from, y - overhang, width * (to - from), height + 2.0 * overhang],
                    false => {
                        [x - overhang, y + height * (1.0 - to), width + 2.0 * overhang, height * (to - from)]
                    }
                };
                pen.rects(colour(&Tone::Faint), [part(0.0, 1.0, 0.0)]);
                pen.rects(colour(tone), [part(0.0, level.clamp(0.0, 1.0).into(), 0.0)]);
                if let Some((at, tone)) = marker {
                    let (at, half) = (f64::from(at.clamp(0.0, 1.0)), zoom / width.max(height));
                    pen.rects(colour(tone), [part(at - half, at + half, 2.0 * zoom)]);
                }
            }
            Figure::Glyph { at, radius, glyph } => {
                pen.glyphs(palette, *glyph, pixels(radius), true, [(pixel(at), 0.0)])
            }
            Figure::Tile { rect, tile } => tiles::paint(pen, palette, tile, on_screen(rect)),
            Figure::Taxi { at, heading, length } => {
                pen.turned(pixel(at), (*heading).into(), || taxi(pen, palette, pixels(length)));
            }
            Figure::Text { at, text, height, align, tone, bold } if pixels(height) >= MIN_TEXT_PIXELS => {
                let style = if *bold { "650" } else { "400" };
                let font = Font { size: pixels(height).min(MAX_TEXT_PIXELS * zoom), style, align: *align };
                let is_on_colour = matches!(tone, Tone::Surface | Tone::OnContent);
                let halo = if is_on_colour { "transparent" } else { colour(&Tone::Surface) };
                pen.text(text, pixel(at), font, colour(tone), halo);
            }
            Figure::Text { .. } => {}
        }
    }
}

/// About the origin, facing right.
pub fn taxi(pen: &Pen, palette: &Palette, length: f64) {
    let part =
        |from: f64, to: f64, half: f64| [from, -half, to - from, 2.0 * half].map(|share| share * length);
    let (paint, glass) = (palette.get("--taxi"), palette.get("--on-file"));
    pen.card(Some(paint), (glass, (length / 30.0).max(1.0)), part(-0.5, 0.5, 0.24), length * 0.15);
    pen.rounded(glass, part(-0.32, 0.24, 0.18), length * 0.08);
    pen.rounded(paint, part(-0.22, 0.09, 0.19), length * 0.03);
    pen.rounded(glass, part(-0.1, -0.04, 0.09), length * 0.02);
}
