//! Small services of the browser.

use gloo_timers::callback::Timeout;
use js_sys::Array;
use leptos::prelude::{document, window};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::{Blob, BlobPropertyBag, HtmlAnchorElement, Url};

const START_MESSAGE: &str = "start-message";

pub fn hide_start_message() {
    if let Some(message) = document().get_element_by_id(START_MESSAGE) {
        message.set_class_name("done");
    }
}

/// Works without the page's own code, which has just failed.
pub fn show_fatal_error(cause: &str) {
    if let Some(message) = document().get_element_by_id(START_MESSAGE) {
        message.set_class_name("");
        let text =
            format!("EdgeLab has hit a fault. Reload the page: its address holds your scenario. ({cause})");
        message.set_text_content(Some(&text));
    }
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
        .and_then(|history| history.push_state_with_url(&JsValue::NULL, "", Some(fragment)));
}

pub fn replace_fragment(fragment: &str) {
    let _ = window()
        .history()
        .and_then(|history| history.replace_state_with_url(&JsValue::NULL, "", Some(fragment)));
}

/// Returns whether it worked: the clipboard needs a secure address and the user's leave.
pub async fn copy(text: &str) -> bool {
    let clipboard = window().navigator().clipboard();
    !clipboard.is_undefined() && JsFuture::from(clipboard.write_text(text)).await.is_ok()
}

pub fn download(name: &str, media_type: &str, text: &str) -> Result<(), JsValue> {
    let options = BlobPropertyBag::new();
    options.set_type(media_type);
    let blob = Blob::new_with_str_sequence_and_options(&Array::of1(&text.into()), &options)?;
    download_blob(name, &blob)
}

pub fn download_blob(name: &str, blob: &Blob) -> Result<(), JsValue> {
    let url = Url::create_object_url_with_blob(blob)?;
    let anchor: HtmlAnchorElement = document().create_element("a")?.unchecked_into();
    anchor.set_href(&url);
    anchor.set_download(name);
    anchor.click();
    Timeout::new(60_000, move || drop(Url::revoke_object_url(&url))).forget();
    Ok(())
}

/// Short enough to read aloud.
pub fn new_seed() -> u64 {
    getrandom::u64().unwrap_or_else(|_| js_sys::Date::now() as u64) % 1_000_000
}

pub fn media_matches(query: &str) -> bool {
    window().match_media(query).ok().flatten().is_some_and(|list| list.matches())
}

/// Calls `on_frame` before every repaint, with the seconds since the last.
pub fn on_every_frame(on_frame: impl FnMut(f64) + 'static) {
    fn schedule(mut on_frame: Box<dyn FnMut(f64)>, last: f64) {
        leptos::prelude::request_animation_frame(move || {
            let now = js_sys::Date::now();
            on_frame((now - last).max(0.0) / 1000.0);
            schedule(on_frame, now);
        });
    }
    schedule(Box::new(on_frame), js_sys::Date::now());
}
