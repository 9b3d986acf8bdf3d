//! The fields of a scene's question. Only a question that can be answered is kept.

use edgelab_lessons::{Guess, Question};
use edgelab_sim::Scenario;
use leptos::prelude::*;

use super::Lessons;
use super::scene_form::{choice_field, text_field};
use crate::format;
use crate::theme::compared_schemes;

const KINDS: [(&str, &str); 5] = [
    ("", "nothing"),
    ("highest", "which scheme is highest"),
    ("lowest", "which scheme is lowest"),
    ("range", "the range of a figure"),
    ("change", "what a change will do"),
];

fn kind_of(guess: &Guess) -> &'static str {
    match guess {
        Guess::Highest => "highest",
        Guess::Lowest => "lowest",
        Guess::Range { .. } => "range",
        Guess::Change { .. } => "change",
    }
}

fn first_guess(kind: &str, scenario: &Scenario) -> Option<Guess> {
    let scheme = scenario.schemes()[0].clone();
    match kind {
        "highest" => Some(Guess::Highest),
        "lowest" => Some(Guess::Lowest),
        "range" => Some(Guess::Range { scheme, bounds: vec![0.25, 0.5, 0.75] }),
        "change" => {
            Some(Guess::Change { scheme, settings: vec![("seed".into(), (scenario.seed() ^ 2).to_string())] })
        }
        _ => None,
    }
}

fn worded(question: &Question, scenario: &Scenario) -> String {
    let metric = question.metric_in(scenario).map_or("", |metric| scenario.lab().metrics[metric].label);
    let scheme = question.scheme_in(scenario).map_or("", |scheme| compared_schemes(scenario)[scheme].label);
    match question.guess {
        Guess::Highest => format!("{metric}: which scheme will be highest?"),
        Guess::Lowest => format!("{metric}: which scheme will be lowest?"),
        Guess::Range { .. } => format!("{metric} under {scheme}: what will it be?"),
        Guess::Change { .. } => {
            format!("{metric} under {scheme}: what happens with {}?", detail_of(&question.guess))
        }
    }
}

/// A guess's bounds or settings, as they are typed.
fn detail_of(guess: &Guess) -> String {
    match guess {
        Guess::Range { bounds, .. } => bounds.iter().map(f64::to_string).collect::<Vec<_>>().join(", "),
        Guess::Change { settings, .. } => {
            settings.iter().map(|(key, value)| format!("{key}={value}")).collect::<Vec<_>>().join(" & ")
        }
        _ => String::new(),
    }
}

fn set_detail(guess: &mut Guess, text: &str) {
    match guess {
        // The check refuses what is no number.
        Guess::Range { bounds, .. } => {
            *bounds = text.split(',').map(|bound| bound.trim().parse().unwrap_or(f64::NAN)).collect()
        }
        Guess::Change { settings, .. } => {
            let pairs = text.split('&').map(|setting| setting.split_once('=').unwrap_or((setting, "")));
            *settings = pairs.map(|(key, value)| (key.trim().to_owned(), value.trim().to_owned())).collect();
        }
        _ => {}
    }
}

#[derive(Clone, Copy)]
struct Form {
    lessons: Lessons,
    at: usize,
    fault: RwSignal<Option<String>>,
}

impl Form {
    fn read<T: Default>(self, read: impl FnOnce(&Question) -> T) -> T {
        self.lessons.shelf.scene(self.at, |scene| scene.question.as_ref().map(read).unwrap_or_default())
    }

    fn replace(self, make: impl FnOnce(Option<Question>, &Scenario) -> Option<Question>) {
        self.lessons.change_scene(self.at, |scene| {
            let mut question = make(scene.question.clone(), &scene.scenario);
            // The wording follows the choices for as long as the author has not changed it.
            if let Some(new) = &mut question
                && scene
                    .question
                    .as_ref()
                    .is_none_or(|old| new.ask == old.ask && old.ask == worded(old, &scene.scenario))
            {
                new.ask = worded(new, &scene.scenario);
            }
            let checked = question.iter().try_for_each(|question| question.check(&scene.scenario));
            if checked.is_ok() {
                scene.question = question;
            }
            self.fault.set(checked.err());
        });
    }

    fn change(self, change: impl FnOnce(&mut Question)) {
        self.replace(|mut question, _| {
            question.as_mut().map(change);
            question
        });
    }
}

pub(super) fn question_form(lessons: Lessons, at: usize) -> impl IntoView {
    let form = Form { lessons, at, fault: RwSignal::default() };
    let kind = move || form.read(|question| kind_of(&question.guess)).to_owned();
    let set_kind = move |kind: String| {
        form.replace(|old, scenario| {
            let guess = first_guess(&kind, scenario)?;
            let (ask, metric) = (String::new(), scenario.lab().metrics[0].key.to_owned());
            let fresh = Question { ask, metric, guess: guess.clone(), explain: String::new() };
            Some(Question { guess, ..old.unwrap_or(fresh) })
        });
    };
    let shown_kind = Memo::new(move |_| kind());
    view! {
        {choice_field("Ask the class", || KINDS.to_vec(), kind, set_kind)}
        {move || shown_kind.with(|kind| (!kind.is_empty()).then(|| fields(form, kind)))}
        {move || form.fault.get().map(|fault| format::alert(&format!("Not changed: {fault}")))}
    }
}

fn fields(form: Form, kind: &str) -> impl IntoView + use<> {
    let Form { lessons, at, .. } = form;
    let metrics = move || {
        lessons
            .shelf
            .scene(at, |scene| scene.scenario.lab().metrics.iter().map(|own| (own.key, own.label)).collect())
    };
    let schemes = move || {
        lessons.shelf.scene(at, |scene| {
            compared_schemes(&scene.scenario).iter().map(|own| (own.key, own.label)).collect()
        })
    };
    let scheme = move || {
        form.read(|question| match &question.guess {
            Guess::Range { scheme, .. } | Guess::Change { scheme, .. } => scheme.clone(),
            _ => String::new(),
        })
    };
    let set_scheme = move |key: String| {
        form.change(|question| {
            if let Guess::Range { scheme, .. } | Guess::Change { scheme, .. } = &mut question.guess {
                *scheme = key;
            }
        });
    };
    // A memo, so that refused text stays in its box.
    let detail = Memo::new(move |_| form.read(|question| detail_of(&question.guess)));
    let commit =
        move |event| form.change(|question| set_detail(&mut question.guess, &event_target_value(&event)));
    let detail_label = match kind {
        "range" => Some("Bounds between the choices. A share is a fraction: 0.25, 0.5"),
        "change" => Some("The change, as key=value. Join several with &"),
        _ => None,
    };
    let detail = detail_label.map(|label| {
        view! {
            {choice_field("Scheme", schemes, scheme, set_scheme)}
            <label class="whole">
                <span>{label}</span>
                <input type="text" prop:value=detail on:change=commit />
            </label>
        }
    });
    let metric = move || form.read(|question| question.metric.clone());
    let example = move || {
        lessons.shelf.scene(at, |scene| format!("{{{{{}.{}}}}}", scene.scenario.schemes()[0], metric()))
    };
    view! {
        {choice_field("Metric", metrics, metric, move |key| form.change(|question| question.metric = key))}
        {detail}
        {text_field(
            "Question",
            1,
            move || form.read(|own| own.ask.clone()),
            move |text| form.change(|own| own.ask = text),
        )}
        {text_field(
            "Explanation",
            2,
            move || form.read(|own| own.explain.clone()),
            move |text| form.change(|own| own.explain = text),
        )}
        <p class="hint">"The run gives the answer. Write "<code>{example}</code>" to quote its figure."</p>
    }
}
