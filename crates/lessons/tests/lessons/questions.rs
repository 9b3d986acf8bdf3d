//! Deciding an answer, and filling in a note, on hand-worked cases.

use edgelab_lessons::Choice::{self, Between, Falls, Rises, Same, Scheme};
use edgelab_lessons::{Guess, Piece, Question, pieces, unknown_names};
use edgelab_sim::Scenario;
use proptest::prelude::*;

fn scenario() -> Scenario {
    Scenario::preset("handoff-small").unwrap().with([("schemes", "naive,epc,oracle")]).unwrap()
}

fn right(guess: &Guess, before: &[Option<f64>], after: &[Option<f64>]) -> Vec<Choice> {
    let question =
        Question { ask: String::new(), metric: "gain".into(), guess: guess.clone(), explain: String::new() };
    question.right_choices(&scenario(), before, after)
}

#[test]
fn the_best_scheme_is_right_and_so_is_any_that_ties() {
    assert_eq!(right(&Guess::Highest, &[], &[Some(1.0), Some(3.0), Some(2.0)]), [Scheme(1)]);
    assert_eq!(right(&Guess::Lowest, &[], &[Some(1.0), None, Some(1.0)]), [Scheme(0), Scheme(2)]);
    assert_eq!(right(&Guess::Lowest, &[], &[None, None, None]), []);
}

#[test]
fn a_bound_belongs_to_the_range_above_it() {
    let guess = Guess::Range { scheme: "epc".into(), bounds: vec![0.25, 0.5] };
    let at = |figure| right(&guess, &[], &[Some(9.0), figure, None]);
    assert_eq!(at(Some(0.2)), [Between(None, Some(0.25))]);
    assert_eq!(at(Some(0.25)), [Between(Some(0.25), Some(0.5))]);
    assert_eq!(at(Some(0.5)), [Between(Some(0.5), None)]);
    assert_eq!(at(None), []);
}

#[test]
fn a_figure_stays_the_same_within_two_percent_of_itself() {
    let guess = Guess::Change { scheme: "naive".into(), settings: Vec::new() };
    let cases =
        [(50.0, 50.9, Same), (50.0, 51.1, Rises), (50.0, 48.9, Falls), (0.0, 0.0, Same), (0.0, 0.01, Rises)];
    for (before, after, choice) in cases {
        assert_eq!(right(&guess, &[Some(before)], &[Some(after)]), [choice]);
    }
}

#[test]
fn a_note_takes_settings_and_figures_and_leaves_other_braces_alone() {
    let text = |text: &str| Piece::Text(text.into());
    assert_eq!(
        pieces("{{mobiles}} {{7*7}} {{optimal.gain}} {{{{before.epc.mean_delay}}}} {{", &scenario()),
        [
            text(""),
            Piece::Setting("48".into()),
            text(" {{7*7}} {{optimal.gain}} {{"),
            Piece::Figure { before: true, scheme: 1, metric: 1 },
            text("}} {{"),
        ]
    );
}

#[test]
fn the_names_that_are_not_filled_in_can_be_listed() {
    assert_eq!(
        unknown_names("{{mobiles}} {{Mobiles}} {{epc.gain}} {{epc.gains}} {{", &scenario()),
        ["Mobiles", "epc.gains"]
    );
}

proptest! {
    #![proptest_config(crate::seeded())]

    #[test]
    fn a_note_that_names_nothing_stays_as_typed(note in "[{}<>&. a-c\n]{0,40}") {
        prop_assert_eq!(pieces(&note, &scenario()), [Piece::Text(note)]);
    }
}
