//! Where warnings and progress go: to standard error, unless a program that embeds the commands listens.

use std::cell::RefCell;
use std::sync::{Arc, Mutex, PoisonError};

use anyhow::Result;
use edgelab_kit::contract::threads::lend;
use edgelab_sim::Scenario;
use indicatif::{ProgressBar, ProgressDrawTarget};
use rayon::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};

/// Stands in for the terminal. It is called from every thread that works on a command.
pub trait Listener: Send + Sync {
    fn warn(&self, text: &str);

    fn note(&self, text: &str);

    /// A hidden bar, which follows the work from now on.
    fn show(&self, bar: &ProgressBar);

    /// Called between slices of work, with no lock held. It stops the command by unwinding.
    fn pause(&self);

    /// Does `work`, which is one run of that scheme. A replay has no scenario.
    fn host(&self, scenario: Option<&Scenario>, scheme: &str, work: &mut (dyn FnMut() + Send));
}

thread_local! {
    static LISTENER: RefCell<Option<Arc<dyn Listener>>> = const { RefCell::new(None) };
}

static WAITING_NOTES: Mutex<Vec<String>> = Mutex::new(Vec::new());

/// For the rest of this thread's life.
pub fn listen(listener: Arc<dyn Listener>) {
    LISTENER.set(Some(listener));
}

fn listener() -> Option<Arc<dyn Listener>> {
    LISTENER.with_borrow(Clone::clone)
}

/// Its threads have the listener of this one, and those that are idle help with the others' work.
pub fn pool(threads: usize) -> Result<ThreadPool> {
    let listener = listener();
    let start = move |_| {
        LISTENER.set(listener.clone());
        lend(threads, |count, work| (0..count).into_par_iter().with_max_len(1).for_each(work));
    };
    Ok(ThreadPoolBuilder::new().num_threads(threads).start_handler(start).build()?)
}

pub fn warn(text: &str) {
    listener().map_or_else(|| eprintln!("warning: {text}"), |listener| listener.warn(text));
}

pub fn note(text: &str) {
    listener().map_or_else(|| eprintln!("note: {text}"), |listener| listener.note(text));
}

/// A refusal is one message, so this note waits until the command has got past them.
pub fn note_later(text: String) {
    match listener() {
        Some(listener) => listener.note(&text),
        None => WAITING_NOTES.lock().unwrap_or_else(PoisonError::into_inner).push(text),
    }
}

pub fn say_waiting_notes() {
    WAITING_NOTES.lock().unwrap_or_else(PoisonError::into_inner).drain(..).for_each(|text| note(&text));
}

pub fn has_listener() -> bool {
    listener().is_some()
}

pub fn show(bar: ProgressBar) -> ProgressBar {
    if let Some(listener) = listener() {
        bar.set_draw_target(ProgressDrawTarget::hidden());
        listener.show(&bar);
    }
    bar
}

pub fn pause() {
    listener().inspect(|listener| listener.pause());
}

pub fn host<T: Send>(scenario: Option<&Scenario>, scheme: &str, mut work: impl FnMut() -> T + Send) -> T {
    let Some(listener) = listener() else { return work() };
    let mut done = None;
    listener.host(scenario, scheme, &mut || done = Some(work()));
    done.expect("a listener does the work")
}
