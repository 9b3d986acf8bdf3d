//! A scene's question: the choices, and then what the run says.

use edgelab_kit::contract::lab::{Metric, Unit};
use edgelab_lessons::{Choice, Guess, Question};
use edgelab_sim::Scenario;
use edgelab_web::Figure;
use leptos::prelude::*;

use super::Lessons;
use super::card::{filled, live_text};
use super::player::{Figures, Phase};
use crate::format;
use crate::theme::{SchemeLook, compared_schemes};

struct Asked {
    question: Question,
    scenario: Scenario,
    schemes: Vec<SchemeLook>,
    metric: usize,
}

impl Asked {
    fn metric(&self) -> &'static Metric {
        &self.scenario.lab().metrics[self.metric]
    }

    fn figure(&self, figures: &Figures, scheme: usize) -> Option<Figure> {
        *figures.get(scheme)?.get(self.metric)?
    }

    fn right_choices(&self, before: &Figures, after: &Figures) -> Vec<Choice> {
        let means = |figures| {
            (0..self.schemes.len()).map(|at| Some(self.figure(figures, at)?.mean)).collect::<Vec<_>>()
        };
        self.question.right_choices(&self.scenario, &means(before), &means(after))
    }

    fn label(&self, choice: Choice) -> String {
        let bound = |bound: f64| match self.metric().unit {
            Unit::Share => format!("{}%", (bound * 1e8).round() / 1e6),
            Unit::Real(symbol) => format!("{bound}\u{a0}{symbol}").trim().to_owned(),
            Unit::Count => bound.to_string(),
        };
        match choice {
            Choice::Scheme(at) => self.schemes[at].label.to_owned(),
            Choice::Between(Some(low), Some(high)) => format!("{} to {}", bound(low), bound(high)),
            Choice::Between(Some(low), None) => format!("{} or more", bound(low)),
            Choice::Between(None, high) => format!("Under {}", high.map(bound).unwrap_or_default()),
            Choice::Rises => "It rises".into(),
            Choice::Same => "About the same".into(),
            Choice::Falls => "It falls".into(),
        }
    }

    /// What stands beside a choice once the run is done.
    fn evidence(&self, choice: Choice, before: &Figures, after: &Figures) -> Option<String> {
        let text = |figures, scheme| format::figure(self.figure(figures, scheme), self.metric().unit);
        if let Choice::Scheme(scheme) = choice {
            return Some(text(after, scheme));
        }
        let scheme = self.question.scheme_in(&self.scenario)?;
        self.right_choices(before, after).contains(&choice).then(|| match self.question.guess {
            Guess::Change { .. } => format!("{} → {}", text(before, scheme), text(after, scheme)),
            _ => text(after, scheme),
        })
    }
}

pub(super) fn question(lessons: Lessons, question: Question, scenario: Scenario) -> Option<impl IntoView> {
    let player = lessons.player;
    let (metric, choices) = (question.metric_in(&scenario)?, question.choices(&scenario));
    let ask = live_text(lessons, &question.ask, &scenario);
    let asked = StoredValue::new(Asked { schemes: compared_schemes(&scenario), question, scenario, metric });
    let outcome = Memo::new(move |_| match player.phase.get() {
        Phase::Answered { before, after } => Some((before, after)),
        _ => None,
    });
    let right = Memo::new(move |_| {
        outcome.get().map(|(before, after)| asked.read_value().right_choices(&before, &after))
    });
    let button = |(at, &choice): (usize, &Choice)| {
        let is_right = move || right.read().as_ref().is_some_and(|right| right.contains(&choice));
        let evidence = move || {
            outcome.get().and_then(|(before, after)| asked.read_value().evidence(choice, &before, &after))
        };
        let style = if let Choice::Scheme(at) = choice {
            asked.read_value().schemes[at].style.clone()
        } else {
            String::new()
        };
        view! {
            <button
                style=style
                class:right=is_right
                aria-pressed=move || (player.picked.get() == Some(at)).to_string()
                on:click=move |_| player.pick(at)
            >
                <span class="number" aria-hidden="true">
                    {move || if is_right() { "✓".to_owned() } else { (at + 1).to_string() }}
                </span>
                <span class="choice">{asked.read_value().label(choice)}</span>
                <b>{evidence}</b>
            </button>
        }
    };
    let buttons = choices.iter().enumerate().map(button).collect_view();
    let answer = move || {
        let picked = player.picked.get().and_then(|at| choices.get(at).copied());
        Some(answer(&asked.read_value(), outcome.get()?, &right.get()?, picked))
    };
    Some(view! {
        <div
            class="question"
            role="group"
            aria-label="Prediction"
            class:answered=move || outcome.read().is_some()
        >
            <p class="ask">{ask}</p>
            {buttons}
        </div>
        {answer}
    })
}

fn answer(
    asked: &Asked,
    (before, after): (Figures, Figures),
    right: &[Choice],
    picked: Option<Choice>,
) -> impl IntoView + use<> {
    let verdict = match (right, picked) {
        ([], _) => format!("The run gives no figure for “{}”.", asked.metric().label),
        (_, Some(picked)) if right.contains(&picked) => "You predicted it.".to_owned(),
        ([only], _) => format!("The run says: {}.", asked.label(*only)),
        _ => "The run gives a tie.".to_owned(),
    };
    let scenario = asked.question.answering(&asked.scenario).unwrap_or_else(|_| asked.scenario.clone());
    let figure = move |is_before, scheme: usize, metric: usize| {
        *if is_before { &before } else { &after }.get(scheme)?.get(metric)?
    };
    view! {
        <div class="answer">
            <p class="verdict-line">{verdict}</p>
            <p class="note">{filled(&asked.question.explain, &scenario, figure)}</p>
        </div>
    }
}
