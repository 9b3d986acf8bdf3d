//! The Web Worker. It works in short slices, and hears the page between them.

mod engine;
mod import;
mod outbox;
mod session;
mod trial;

use std::cell::RefCell;

use edgelab_web::{Command, Reply};
use engine::Engine;
use gloo_timers::callback::Timeout;
use outbox::send;
use wasm_bindgen::prelude::*;
use web_sys::MessageEvent;

#[derive(Default)]
struct Mailbox {
    commands: Vec<Command>,
    is_scheduled: bool,
}

thread_local! {
    static MAILBOX: RefCell<Mailbox> = RefCell::default();
    static ENGINE: RefCell<Engine> = RefCell::default();
}

fn main() {
    std::panic::set_hook(Box::new(|panic| send(&Reply::Crashed(panic.to_string()))));
    let receive = Closure::<dyn Fn(MessageEvent)>::new(|event: MessageEvent| {
        match serde_wasm_bindgen::from_value(event.data()) {
            Ok(command) => MAILBOX.with_borrow_mut(|mailbox| mailbox.commands.push(command)),
            Err(error) => send(&Reply::Crashed(format!("the page and its worker do not match ({error})"))),
        }
        schedule();
    });
    outbox::scope().set_onmessage(Some(receive.into_js_value().unchecked_ref()));
    send(&Reply::Ready);
}

/// A timer lets all waiting messages in first, so that a scenario that is already replaced is not built.
fn schedule() {
    if !MAILBOX.with_borrow_mut(|mailbox| std::mem::replace(&mut mailbox.is_scheduled, true)) {
        Timeout::new(0, turn).forget();
    }
}

fn turn() {
    let commands = MAILBOX.take().commands;
    let last_load = commands.iter().rposition(|command| matches!(command, Command::Load { .. }));
    let has_more_work = ENGINE.with_borrow_mut(|engine| {
        for (index, command) in commands.into_iter().enumerate() {
            if !matches!(command, Command::Load { .. }) || Some(index) == last_load {
                engine.obey(command);
            }
        }
        engine.work()
    });
    if has_more_work {
        schedule();
    }
}
