//! The user's own lessons, which the browser keeps, and the one that is being made.

use crate::browser::{storage, store, stored};
use edgelab_lessons::{Lesson, MAX_SCENES, Scene};
use edgelab_sim::Scenario;
use leptos::prelude::*;

use super::Lessons;
use crate::state::{Dialog, Screen};

/// Each lesson's file is stored under a key of its own, so that two tabs cannot overwrite each other's.
const KEY_PREFIX: &str = "edgelab-lesson-";

#[derive(Clone, PartialEq)]
pub(super) struct Kept {
    pub key: String,
    pub file: String,
}

#[derive(Clone, Copy, Default)]
pub struct Shelf {
    /// Oldest first.
    pub(super) kept: RwSignal<Vec<Kept>>,
    /// The key of the lesson that `draft` holds.
    pub(super) editing: RwSignal<Option<String>>,
    pub(super) draft: RwSignal<Lesson>,
    /// What the store held under that key when this tab last looked.
    seen: StoredValue<Option<String>>,
    /// The scene that was put on the map to be changed.
    pub(super) retaking: RwSignal<Option<usize>>,
}

fn new_key() -> String {
    format!("{KEY_PREFIX}{}", js_sys::Date::now())
}

impl Shelf {
    /// Adds what other tabs have stored. A lesson that could not be stored stays listed for this visit.
    pub(super) fn read(self) {
        let Some(storage) = storage() else { return };
        let keys = (0..storage.length().unwrap_or(0)).filter_map(|at| storage.key(at).ok()?);
        for key in keys
            .filter(|key| key.starts_with(KEY_PREFIX) && Some(key) != self.editing.read_untracked().as_ref())
        {
            if let Some(file) = stored(&key) {
                self.list(Kept { key, file });
            }
        }
    }

    fn list(self, kept: Kept) {
        self.kept.update(|all| match all.binary_search_by(|own| own.key.cmp(&kept.key)) {
            Ok(at) => all[at] = kept,
            Err(at) => all.insert(at, kept),
        });
    }

    pub(super) fn remove(self, key: &str) {
        self.kept.update(|all| all.retain(|own| own.key != key));
        let _ = storage().map(|storage| storage.remove_item(key));
    }

    pub fn is_editing(self) -> bool {
        self.editing.with(Option::is_some)
    }

    pub fn draft_link(self) -> Option<Result<String, String>> {
        self.is_editing().then(|| self.draft.read().to_link())
    }

    pub fn scenarios(self) -> Vec<Scenario> {
        self.draft.read().scenes.iter().map(|scene| scene.scenario.clone()).collect()
    }

    pub(super) fn scene<T: Default>(self, at: usize, read: impl FnOnce(&Scene) -> T) -> T {
        self.draft.read().scenes.get(at).map(read).unwrap_or_default()
    }
}

impl Lessons {
    pub(super) fn keep_lesson(self, kept: Kept) {
        if !store(&kept.key, &kept.file) {
            let message =
                "This browser could not keep the lesson. Save it as a file before you close the page.";
            self.notice.set(Some(message.into()));
        }
        self.shelf.list(kept);
    }

    /// Adds a lesson to the user's own, and opens it in the editor.
    pub(super) fn make_lesson(self, lesson: Lesson) {
        let key = new_key();
        self.keep_lesson(Kept { key: key.clone(), file: lesson.to_json() });
        self.edit_lesson(key, lesson);
    }

    pub(super) fn edit_lesson(self, key: String, lesson: Lesson) {
        let file = stored(&key);
        // Another tab may have changed it since it was listed.
        self.shelf.draft.set(file.as_ref().and_then(|file| Lesson::from_json(file).ok()).unwrap_or(lesson));
        self.shelf.seen.set_value(file);
        self.shelf.retaking.set(None);
        self.shelf.editing.set(Some(key));
        self.visit(Screen::Lessons);
    }

    /// Shows here what another tab changes, so that both go on from the same lesson.
    pub(super) fn follow_other_tabs(self) {
        window_event_listener_untyped("storage", move |_| {
            self.shelf.read();
            if let Some(file) = self.changed_elsewhere()
                && let Ok(lesson) = Lesson::from_json(&file)
            {
                self.shelf.draft.set(lesson);
                self.shelf.retaking.set(None);
                self.shelf.seen.set_value(Some(file.clone()));
                self.shelf.list(Kept { key: self.shelf.editing.get_untracked().unwrap_or_default(), file });
                self.notice
                    .set(Some("Another tab has changed this lesson. Its changes now show here too.".into()));
            }
        });
    }

    /// The file of the lesson that is being made, if it is not as this tab left it.
    fn changed_elsewhere(self) -> Option<String> {
        let file = stored(&self.shelf.editing.get_untracked()?)?;
        self.shelf.seen.with_value(|seen| seen.as_ref() != Some(&file)).then_some(file)
    }

    /// Every change is stored at once, and never over one that this tab has not seen.
    pub(super) fn change_lesson(self, change: impl FnOnce(&mut Lesson)) {
        self.shelf.draft.update(change);
        if self.changed_elsewhere().is_some() {
            self.shelf.editing.set(Some(new_key()));
            self.shelf.read();
            let message = "Another tab changed this lesson meanwhile. Both versions are kept, and you are editing your own.";
            self.notice.set(Some(message.into()));
        }
        if let Some(key) = self.shelf.editing.get_untracked() {
            self.keep_lesson(Kept { key: key.clone(), file: self.shelf.draft.read_untracked().to_json() });
            self.shelf.seen.set_value(stored(&key));
        }
    }

    pub(super) fn change_scene(self, at: usize, change: impl FnOnce(&mut Scene)) {
        self.change_lesson(|lesson| lesson.scenes.get_mut(at).map(change).unwrap_or_default());
    }

    /// Takes what is on the map as a new scene, or in place of the scene `at`, whose texts stay.
    pub(super) fn take_scene(self, at: Option<usize>) {
        let Some(stage) = self.stage.get_untracked() else { return };
        self.pause();
        let (scenario, hidden) = (stage.scenario.clone(), self.hidden_kinds.get_untracked());
        let shown = scenario
            .lab()
            .event_kinds
            .iter()
            .enumerate()
            .filter(|(bit, _)| hidden != 0 && hidden & (1 << bit) == 0);
        let old = at.and_then(|at| self.shelf.draft.read_untracked().scenes.get(at).cloned());
        let count = self.shelf.draft.read_untracked().scenes.len();
        let at = at.filter(|_| old.is_some()).unwrap_or(count);
        let (title, note, point, plays, steps, question) = match old {
            Some(old) => (old.title, old.note, old.point, old.plays, old.steps, old.question),
            None => (format!("Scene {}", count + 1), String::new(), None, false, 0, None),
        };
        if let Some(Err(cause)) = question.as_ref().map(|question| question.check(&scenario)) {
            return self
                .notice
                .set(Some(format!("The scene's question does not fit these settings: {cause}")));
        }
        if at >= MAX_SCENES {
            return self.notice.set(Some(format!("A lesson may have {MAX_SCENES} scenes.")));
        }
        let (events, chart) =
            (shown.map(|(_, kind)| kind.key.to_owned()).collect(), self.chart.get_untracked());
        let arena = untrack(|| self.in_arena());
        let scene = Scene {
            title,
            note,
            scenario,
            view: self.view(),
            arena,
            point,
            chart,
            events,
            plays,
            steps,
            question,
        };
        self.change_lesson(|lesson| drop(lesson.scenes.splice(at..count.min(at + 1), [scene])));
        self.shelf.retaking.set(None);
        self.open_dialog(Dialog::Scene(at));
    }
}
