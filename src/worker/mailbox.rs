//! Hears the page between slices of work.

use std::cell::RefCell;

use edgelab_web::Command;
use edgelab_web::working::listen;
use gloo_timers::callback::Timeout;

use crate::engine::Engine;

#[derive(Default)]
struct Mailbox {
    commands: Vec<Command>,
    is_scheduled: bool,
}

thread_local! {
    static MAILBOX: RefCell<Mailbox> = RefCell::default();
    static ENGINE: RefCell<Engine> = RefCell::default();
}

pub fn open() {
    listen(|command| {
        MAILBOX.with_borrow_mut(|mailbox| mailbox.commands.push(command));
        schedule();
    });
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
        // A browser holds a repeated timer back by some milliseconds, which can pass during the slice.
        if engine.has_job() {
            schedule();
        }
        engine.work()
    });
    if has_more_work {
        schedule();
    }
}
