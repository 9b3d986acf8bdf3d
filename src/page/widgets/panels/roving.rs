//! A long list of buttons as one stop of the Tab key, with the arrows moving inside it.

use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement, KeyboardEvent};

/// The `tabindex` of the button at this place in its list.
pub fn tab_index(place: usize) -> i32 {
    if place == 0 { 0 } else { -1 }
}

/// For the `keydown` of a list whose children are buttons, or hold one each.
pub fn rove(event: KeyboardEvent) {
    let sibling: fn(&Element) -> Option<Element> = match &*event.key() {
        "ArrowDown" | "ArrowRight" => Element::next_element_sibling,
        "ArrowUp" | "ArrowLeft" => Element::previous_element_sibling,
        _ => return,
    };
    let next = || {
        let button: Element = event.target()?.dyn_into().ok()?;
        let next =
            sibling(&button).or_else(|| sibling(&button.closest("li").ok()??)?.first_element_child())?;
        next.dyn_into::<HtmlElement>().ok()
    };
    if let Some(next) = next() {
        event.prevent_default();
        let _ = next.focus();
    }
}
