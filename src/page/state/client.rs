//! The page's end of the line to the worker.

use std::cell::Cell;

use edgelab_web::{Command, Reply, describe_exception};
use js_sys::Uint8Array;
use wasm_bindgen::prelude::*;
use web_sys::{Blob, ErrorEvent, MessageEvent, Url, Worker};

#[wasm_bindgen]
extern "C" {
    /// From www/boot.js, which holds the worker of this page's own release.
    #[wasm_bindgen(catch, js_name = startWorker)]
    fn start_worker() -> Result<Worker, JsValue>;
}

pub struct Client {
    worker: Worker,
    /// Commands wait here until the worker is ready, since it would miss them while it starts.
    backlog: Option<Vec<Command>>,
}

impl Client {
    pub fn start(on_reply: impl Fn(Reply) + Copy + 'static) -> Result<Self, String> {
        let worker = start_worker().map_err(|error| describe_exception(&error))?;
        let pack_address = Cell::new(String::new());
        let on_message = Closure::<dyn Fn(MessageEvent)>::new(move |event: MessageEvent| {
            if let Some(pack) = event.data().dyn_ref::<Blob>() {
                return pack_address.set(Url::create_object_url_with_blob(pack).unwrap_or_default());
            }
            let mut reply = postcard::from_bytes(&Uint8Array::new(&event.data()).to_vec());
            if let Ok(Reply::Imported(Ok(report))) = &mut reply {
                report.pack_address = pack_address.take();
            }
            on_reply(reply.unwrap_or_else(|_| Reply::Crashed("the page and its worker do not match".into())));
        });
        let on_error = Closure::<dyn Fn(JsValue)>::new(move |event: JsValue| {
            let cause = event.dyn_ref::<ErrorEvent>().map(ErrorEvent::message);
            on_reply(Reply::Crashed(cause.unwrap_or_else(|| "its script could not be loaded".into())));
        });
        worker.set_onmessage(Some(on_message.into_js_value().unchecked_ref()));
        worker.set_onerror(Some(on_error.into_js_value().unchecked_ref()));
        Ok(Self { worker, backlog: Some(Vec::new()) })
    }

    pub fn send(&mut self, command: Command) {
        match &mut self.backlog {
            Some(backlog) => backlog.push(command),
            None => {
                let message = serde_wasm_bindgen::to_value(&command).expect_throw("a command is plain data");
                self.worker.post_message(&message).expect_throw("a command can be cloned");
            }
        }
    }

    pub fn on_ready(&mut self) {
        self.backlog.take().into_iter().flatten().for_each(|command| self.send(command));
    }
}

impl Drop for Client {
    fn drop(&mut self) {
        self.worker.set_onmessage(None);
        self.worker.set_onerror(None);
        self.worker.terminate();
    }
}
