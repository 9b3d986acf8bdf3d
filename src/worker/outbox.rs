//! Replies to the page.

use edgelab_web::{Busy, Reply};
use js_sys::{Array, Date, Uint8Array};
use wasm_bindgen::prelude::*;
use web_sys::DedicatedWorkerGlobalScope;

/// Work that ends sooner shows no progress bar, and longer work reports this often.
const REPORT_MILLISECONDS: f64 = 120.0;

pub fn scope() -> DedicatedWorkerGlobalScope {
    js_sys::global().unchecked_into()
}

pub fn send(reply: &Reply) {
    let bytes = postcard::to_allocvec(reply).expect_throw("a reply is plain data");
    let buffer = Uint8Array::from(&*bytes).buffer();
    scope()
        .post_message_with_transfer(&buffer, &Array::of1(&buffer))
        .expect_throw("a buffer can be transferred");
}

/// Reports the progress of one piece of work, and its end when dropped.
pub struct Reporter {
    listening: bool,
    last_report: f64,
    has_reported: bool,
}

impl Reporter {
    pub fn new(listening: bool) -> Self {
        Self { listening, last_report: Date::now(), has_reported: false }
    }

    pub fn report(&mut self, stage: &str, done: f64) {
        if Date::now() - self.last_report >= REPORT_MILLISECONDS {
            (self.last_report, self.has_reported) = (Date::now(), true);
            send(&Reply::Busy(Busy { stage: stage.to_owned(), done, listening: self.listening }));
        }
    }
}

impl Drop for Reporter {
    fn drop(&mut self) {
        if self.has_reported {
            send(&Reply::Idle);
        }
    }
}
