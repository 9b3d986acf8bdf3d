//! The panes as one picture.

use leptos::prelude::document;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{Element, HtmlCanvasElement};

use crate::browser;
use crate::theme;

/// At least this many pixels for each of the page's, so that the captions are sharp.
const LEAST_SCALE: f64 = 2.0;

fn text_of(parent: &Element, selector: &str) -> String {
    parent.query_selector(selector).ok().flatten().and_then(|found| found.text_content()).unwrap_or_default()
}

/// Each pane under its scheme's name, laid out as on the screen, above the map's caption.
pub fn save_png(name: &str, caption: &str) -> Result<(), JsValue> {
    let grid = document().query_selector(".panes")?.ok_or("the map is not on the screen")?;
    let (whole, rem) = (grid.get_bounding_client_rect(), theme::rem());
    let size = (whole.width(), whole.height() + 2.0 * rem);
    let scale = leptos::prelude::window().device_pixel_ratio().max(LEAST_SCALE);
    browser::download_png(name, size, scale, |context| {
        context.set_fill_style_str(&theme::computed("--surface"));
        context.fill_rect(0.0, 0.0, size.0, size.1);
        context.set_fill_style_str(&theme::computed("--ink"));
        context.set_font(&format!("{rem}px system-ui, sans-serif"));
        for pane in std::iter::successors(grid.first_element_child(), Element::next_element_sibling) {
            let Some(canvas) = pane.query_selector("canvas")? else { continue };
            let (at, canvas) =
                (canvas.get_bounding_client_rect(), canvas.unchecked_into::<HtmlCanvasElement>());
            let (x, y) = (at.x() - whole.x(), at.y() - whole.y());
            context.draw_image_with_html_canvas_element_and_dw_and_dh(
                &canvas,
                x,
                y,
                at.width(),
                at.height(),
            )?;
            let title = format!(
                "{}: {} {}",
                text_of(&pane, ".scheme-name"),
                text_of(&pane, ".muted"),
                text_of(&pane, "b")
            );
            context.fill_text_with_max_width(&title, x + 0.4 * rem, y - 0.6 * rem, at.width() - 0.8 * rem)?;
        }
        context.fill_text_with_max_width(caption, 0.4 * rem, size.1 - 0.6 * rem, size.0 - 0.8 * rem)
    })
}
