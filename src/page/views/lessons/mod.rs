//! Lessons: choosing one, playing it beside the map, and making one's own.

mod answer;
mod answering;
mod card;
mod editor;
mod gallery;
mod player;
mod question_form;
mod scene_form;
mod shelf;

pub use card::LessonCard;
pub use editor::MakingBar;
pub use gallery::LessonsView;
use player::Player;
pub use scene_form::scene_dialog;
use shelf::Shelf;

use std::ops::Deref;

use leptos::prelude::*;

use crate::state::App;

/// The open lesson and the user's own, beside the state that all views share.
#[derive(Clone, Copy)]
pub struct Lessons {
    pub app: App,
    pub player: Player,
    pub shelf: Shelf,
}

impl Deref for Lessons {
    type Target = App;

    fn deref(&self) -> &App {
        &self.app
    }
}

impl Lessons {
    pub fn new(app: App) -> Self {
        let lessons = Self { app, player: Player::new(app.in_lesson), shelf: Shelf::default() };
        lessons.follow_other_tabs();
        lessons.drive_answers();
        let cue = Memo::new(move |_| lessons.cue_of_scene());
        Effect::new(move || app.cue.set(cue.get()));
        Effect::new(move || {
            if let Some(lesson) = app.opened_lesson.get() {
                app.opened_lesson.set(None);
                untrack(|| lessons.open_lesson_file(lesson));
            }
        });
        lessons
    }
}
