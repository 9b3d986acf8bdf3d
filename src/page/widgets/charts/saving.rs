//! Charts as files for a paper: dark on white, whatever the page's theme.

use edgelab_figures::{Canvas, Chart};
use leptos::task::spawn_local;
use wasm_bindgen::JsValue;
use wasm_bindgen_futures::JsFuture;
use web_sys::HtmlImageElement;

use crate::browser;
use crate::state::App;

/// About 550 dots an inch, in a column of 3.5 inches.
const PNG_SCALE: f64 = 4.0;

pub fn save_svg(app: App, name: &str, chart: &Chart) {
    app.save(&format!("{name}.svg"), "image/svg+xml", &chart.to_svg(Canvas::PAPER));
}

pub fn save_png(app: App, name: &str, chart: &Chart) {
    let (name, svg) = (format!("{name}.png"), chart.to_svg(Canvas::PAPER));
    spawn_local(async move { app.report_saving(download_as_png(&name, &svg).await) });
}

async fn download_as_png(name: &str, svg: &str) -> Result<(), JsValue> {
    let image = HtmlImageElement::new()?;
    image.set_src(&browser::blob_address("image/svg+xml", svg)?);
    JsFuture::from(image.decode()).await?;
    let [width, height] = [image.natural_width(), image.natural_height()].map(f64::from);
    browser::download_png(name, (width, height), PNG_SCALE, |context| {
        context.draw_image_with_html_image_element_and_dw_and_dh(&image, 0.0, 0.0, width, height)
    })
}
