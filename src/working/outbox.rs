//! A worker's end of the line to the page.

use js_sys::{Array, Date, Uint8Array};
use serde::de::DeserializeOwned;
use wasm_bindgen::prelude::*;
use web_sys::{DedicatedWorkerGlobalScope, MessageEvent};

use crate::{Busy, Reply};

/// Work that ends sooner shows no progress bar, and longer work reports this often.
const REPORT_MILLISECONDS: f64 = 120.0;
/// A stage is watched this long before it tells its time left.
const TELLING_MILLISECONDS: f64 = 2000.0;

pub fn scope() -> DedicatedWorkerGlobalScope {
    js_sys::global().unchecked_into()
}

/// Tells the page that this worker is ready for its messages, and of any panic.
pub fn listen<T: DeserializeOwned>(receive: impl Fn(T) + 'static) {
    std::panic::set_hook(Box::new(|panic| send(&Reply::Crashed(panic.to_string()))));
    let receive =
        Closure::<dyn Fn(MessageEvent)>::new(
            move |event: MessageEvent| match serde_wasm_bindgen::from_value(event.data()) {
                Ok(message) => receive(message),
                Err(error) => {
                    send(&Reply::Crashed(format!("the page and its worker do not match ({error})")))
                }
            },
        );
    scope().set_onmessage(Some(receive.into_js_value().unchecked_ref()));
    send(&Reply::Ready);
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
    /// The stage that was last reported, with the time and the progress of its first report.
    stage: Option<(String, f64, f64)>,
}

impl Reporter {
    pub fn new(listening: bool) -> Self {
        Self { listening, last_report: Date::now(), stage: None }
    }

    pub fn report(&mut self, stage: &str, done: f64) {
        let now = Date::now();
        if now - self.last_report < REPORT_MILLISECONDS {
            return;
        }
        self.last_report = now;
        self.stage.take_if(|(known, _, first)| known != stage || *first > done);
        let &mut (_, since, first) = self.stage.get_or_insert_with(|| (stage.to_owned(), now, done));
        let is_telling = now - since >= TELLING_MILLISECONDS && first < done && done < 1.0;
        let seconds_left = is_telling.then(|| (now - since) / 1000.0 * (1.0 - done) / (done - first));
        send(&Reply::Busy(Busy { stage: stage.to_owned(), done, seconds_left, listening: self.listening }));
    }
}

impl Drop for Reporter {
    fn drop(&mut self) {
        if self.stage.is_some() {
            send(&Reply::Idle);
        }
    }
}
