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
pub use player::Player;
pub use scene_form::scene_dialog;
pub use shelf::Shelf;
