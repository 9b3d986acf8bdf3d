//! Small services of the browser.

use gloo_timers::callback::Timeout;
use js_sys::Array;
use leptos::ev;
use leptos::prelude::{document, request_animation_frame, window, window_event_listener};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::{
    Blob, BlobPropertyBag, CanvasRenderingContext2d, HtmlAnchorElement, HtmlCanvasElement, HtmlElement,
    ResizeObserver, Url,
};

#[wasm_bindgen]
extern "C" {
    /// From www/start.js.
    #[wasm_bindgen(js_name = showFailure)]
    fn show_failure(text: &str);
}

pub fn hide_start_screen() {
    if let Some(screen) = document().get_element_by_id("start") {
        let _ = screen.set_attribute("hidden", "");
    }
}

/// Works without the page's own code, which has just failed.
pub fn show_fatal_error(cause: &str) {
    show_failure(&format!(
        "EdgeLab has hit a fault. Reload the page: its address holds your scenario. ({cause})"
    ));
}

pub fn fragment() -> String {
    window().location().hash().unwrap_or_default()
}

pub fn address_with(fragment: &str) -> String {
    let address = window().location().href().unwrap_or_default();
    format!("{}{fragment}", address.split('#').next().unwrap_or_default())
}

/// A sandboxed frame may refuse history entries, and the page works without them.
pub fn push_fragment(fragment: &str) {
    let _ = window()
        .history()
        .and_then(|history| history.push_state_with_url(&JsValue::TRUE, "", Some(fragment)));
}

/// Whether the page itself made the present entry of the history, which Back or Forward has then returned to.
pub fn is_own_entry() -> bool {
    window().history().and_then(|history| history.state()).is_ok_and(|state| state.is_truthy())
}

pub fn replace_fragment(fragment: &str) {
    let _ = window()
        .history()
        .and_then(|history| history.replace_state_with_url(&JsValue::NULL, "", Some(fragment)));
}

pub fn storage() -> Option<web_sys::Storage> {
    window().local_storage().ok()?
}

pub fn stored(key: &str) -> Option<String> {
    storage()?.get_item(key).ok()?
}

/// Returns whether the browser has kept it.
pub fn store(key: &str, text: &str) -> bool {
    storage().is_some_and(|storage| storage.set_item(key, text).is_ok())
}

/// Returns whether it worked: the clipboard needs a secure address and the user's leave.
pub async fn copy(text: &str) -> bool {
    let clipboard = window().navigator().clipboard();
    !clipboard.is_undefined() && JsFuture::from(clipboard.write_text(text)).await.is_ok()
}

fn text_blob(media_type: &str, text: &str) -> Result<Blob, JsValue> {
    let options = BlobPropertyBag::new();
    options.set_type(media_type);
    Blob::new_with_str_sequence_and_options(&Array::of1(&text.into()), &options)
}

/// An address that serves `blob` for the next minute.
fn address_of(blob: &Blob) -> Result<String, JsValue> {
    let url = Url::create_object_url_with_blob(blob)?;
    let expiring = url.clone();
    Timeout::new(60_000, move || drop(Url::revoke_object_url(&expiring))).forget();
    Ok(url)
}

pub fn blob_address(media_type: &str, text: &str) -> Result<String, JsValue> {
    address_of(&text_blob(media_type, text)?)
}

pub fn download_blob(name: &str, blob: &Blob) -> Result<(), JsValue> {
    download_from(name, &address_of(blob)?)
}

fn download_from(name: &str, address: &str) -> Result<(), JsValue> {
    let anchor: HtmlAnchorElement = document().create_element("a")?.unchecked_into();
    anchor.set_href(address);
    anchor.set_download(name);
    anchor.click();
    Ok(())
}

pub fn download(name: &str, media_type: &str, text: &str) -> Result<(), JsValue> {
    download_from(name, &blob_address(media_type, text)?)
}

/// Saves what `paint` draws on an area of `size`, with `scale` pixels to its unit.
pub fn download_png(
    name: &str,
    size: (f64, f64),
    scale: f64,
    paint: impl FnOnce(&CanvasRenderingContext2d) -> Result<(), JsValue>,
) -> Result<(), JsValue> {
    let canvas: HtmlCanvasElement = document().create_element("canvas")?.unchecked_into();
    canvas.set_width((size.0 * scale) as u32);
    canvas.set_height((size.1 * scale) as u32);
    let context: CanvasRenderingContext2d =
        canvas.get_context("2d")?.ok_or("there is no canvas")?.unchecked_into();
    context.scale(scale, scale)?;
    paint(&context)?;
    download_from(name, &canvas.to_data_url()?)
}

/// Short enough to read aloud.
pub fn new_seed() -> u64 {
    getrandom::u64().unwrap_or_else(|_| js_sys::Date::now() as u64) % 1_000_000
}

pub fn prefers_dark() -> bool {
    media_query("(prefers-color-scheme: dark)").is_some_and(|query| query.matches())
}

fn media_query(query: &str) -> Option<web_sys::MediaQueryList> {
    window().match_media(query).ok().flatten()
}

pub fn prefers_stillness() -> bool {
    thread_local! {
        /// It is asked in every frame, and keeps itself up to date.
        static QUERY: Option<web_sys::MediaQueryList> =
            media_query("(prefers-reduced-motion: reduce)");
    }
    QUERY.with(|query| query.as_ref().is_some_and(web_sys::MediaQueryList::matches))
}

pub fn is_single_file() -> bool {
    document().document_element().is_some_and(|root| root.has_attribute("data-single-file"))
}

/// Names this build. A page that Trunk alone has built has no name.
pub fn release() -> Option<String> {
    document().document_element()?.get_attribute("data-release")
}

/// Whether the page's address means nothing on another device.
pub fn is_on_this_device() -> bool {
    matches!(&*window().location().hostname().unwrap_or_default(), "" | "localhost" | "127.0.0.1" | "[::1]")
}

pub fn set_root_class(class: &str, is_set: bool) {
    let _ = document().document_element().map(|root| root.class_list().toggle_with_force(class, is_set));
}

/// A phone or a frame may refuse, and the page then fills what it has.
pub fn set_full_screen(is_wanted: bool) {
    let document = document();
    match (is_wanted, document.fullscreen_element()) {
        (true, None) if document.fullscreen_enabled() => {
            let _ = document.document_element().map(|root| root.request_fullscreen());
        }
        (false, Some(_)) => document.exit_fullscreen(),
        _ => {}
    }
}

pub fn focus(id: &str) {
    let _ = document().get_element_by_id(id).map(|element| element.unchecked_into::<HtmlElement>().focus());
}

/// Brings an element to the top, where the page is one long column. It never moves a page around this one.
pub fn scroll_to(selector: &str) {
    if let Ok(Some(element)) = document().query_selector(selector) {
        window().scroll_by_with_x_and_y(0.0, element.get_bounding_client_rect().top() - 4.0);
    }
}

/// Calls `measure` in the frame after an element that it is given to observe has changed its size, or the window has.
/// Measuring in every frame would force a layout each time.
pub fn resize_observer(measure: impl Fn() + Copy + 'static) -> ResizeObserver {
    let soon = move || request_animation_frame(measure);
    // A move to a screen of another density changes no element's size.
    window_event_listener(ev::resize, move |_| soon());
    let callback = Closure::<dyn Fn()>::new(soon).into_js_value();
    ResizeObserver::new(callback.unchecked_ref()).expect_throw("the callback is a function")
}

/// Calls `on_frame` before every repaint, with the seconds since the last.
pub fn on_every_frame(on_frame: impl FnMut(f64) + 'static) {
    fn schedule(mut on_frame: Box<dyn FnMut(f64)>, last: f64) {
        request_animation_frame(move || {
            let now = js_sys::Date::now();
            on_frame((now - last).max(0.0) / 1000.0);
            schedule(on_frame, now);
        });
    }
    schedule(Box::new(on_frame), js_sys::Date::now());
}
