//! The lessons that ship with the page.

use edgelab_kit::view::Events;
use edgelab_lessons::Choice::{self, Between, Falls, Rises, Same, Scheme};
use edgelab_lessons::{Guess, Piece, Scene, pieces};
use edgelab_sim::labs::LABS;
use edgelab_sim::runner::build_world;
use edgelab_sim::{Data, Results, Scenario, run};

use crate::built_in;

fn figures(results: &Results, metric: &str) -> Vec<Option<f64>> {
    results.scenario().schemes().iter().map(|scheme| Some(results.metric(scheme, metric)?.mean)).collect()
}

fn results(scenario: &Scenario) -> Results {
    run(scenario, &Data::default()).unwrap()
}

#[test]
fn there_is_one_for_the_basics_each_lab_and_the_arena_of_five_to_eight_scenes() {
    let expected: Vec<&str> =
        ["basics"].into_iter().chain(LABS.iter().map(|lab| lab.key)).chain(["arena"]).collect();
    assert_eq!(built_in().map(|(key, _)| key).collect::<Vec<_>>(), expected);
    for (key, lesson) in built_in() {
        assert!((5..=8).contains(&lesson.scenes.len()), "{key}");
        assert!(lesson.scenes.iter().all(|scene| scene.point.is_some() && !scene.note.is_empty()), "{key}");
    }
}

#[test]
fn no_number_is_typed_into_a_text_and_every_name_in_braces_is_known() {
    for (key, lesson) in built_in() {
        for Scene { title, note, scenario, question, .. } in &lesson.scenes {
            let asked = question.iter().flat_map(|question| [&question.ask, &question.explain]);
            for piece in [title, note].into_iter().chain(asked).flat_map(|text| pieces(text, scenario)) {
                if let Piece::Text(text) = piece {
                    assert!(
                        !text.replace("3G", "").contains(|c: char| c.is_ascii_digit() || c == '{'),
                        "{key}: {text}"
                    );
                }
            }
        }
    }
}

#[test]
fn each_scene_names_a_moment_a_node_and_a_chart_that_exist() {
    for (key, lesson) in built_in() {
        for Scene { title, scenario, view, chart, .. } in &lesson.scenes {
            let world = build_world(scenario, 0, &Data::default(), &mut |_, _| ()).unwrap();
            let (scene, moment) = (world.scene(), view.moment.unwrap());
            assert!(moment < scene.clock.end, "{key}: {title}");
            assert!(view.selected.is_none_or(|node| node.is_in(&scene.census)), "{key}: {title}");
            let mut model = world.start(&scenario.schemes()[0]);
            model.advance(moment, &mut Events::ignored());
            assert!(
                chart.is_empty() || model.charts().iter().any(|own| own.title == *chart),
                "{key}: {title}"
            );
        }
    }
}

/// The page takes each answer from the run. These are the answers that the explanations were written for.
fn explained(key: &str) -> Vec<Choice> {
    let between = |low, high| Between(Some(low), Some(high));
    match key {
        "basics" => vec![between(0.1, 0.3), Rises, Scheme(1), Falls],
        "streaming" => {
            let under = |bound| Between(None, Some(bound));
            vec![under(3.0), under(0.3), Between(Some(0.75), None), Scheme(1), Scheme(1)]
        }
        "handoff" => vec![Between(None, Some(0.25)), Scheme(1), Same, Rises],
        "opportunistic" => vec![between(0.3, 0.7), Scheme(1), Rises, Scheme(0)],
        "backbone" => vec![Scheme(1), Scheme(1), Between(Some(0.8), None), Scheme(1), Falls],
        "ran" => vec![Scheme(1), Rises, between(0.15, 0.35), Falls],
        "cells" => vec![Scheme(1), Falls, Scheme(1), Scheme(1)],
        _ => vec![Scheme(2), Scheme(1), Scheme(0), Scheme(2), Scheme(0), Scheme(2)],
    }
}

#[test]
fn the_runs_give_the_answers_that_the_texts_explain() {
    for (key, lesson) in built_in() {
        let mut answers = Vec::new();
        for Scene { title, scenario, question, .. } in &lesson.scenes {
            let Some(question) = question else { continue };
            let after = results(&question.answering(scenario).unwrap());
            let before = matches!(question.guess, Guess::Change { .. }).then(|| results(scenario));
            let before = before.as_ref().unwrap_or(&after);
            let [old, new] = [before, &after].map(|results| figures(results, &question.metric));
            answers.extend(question.right_choices(scenario, &old, &new));
            for piece in pieces(&question.explain, scenario) {
                if let Piece::Figure { scheme, metric, .. } = piece {
                    let figure = figures(&after, scenario.lab().metrics[metric].key)[scheme];
                    assert!(figure.is_some(), "{key}: {title} quotes a figure that the run lacks");
                }
            }
        }
        assert_eq!(answers, explained(key), "{key}");
    }
}
