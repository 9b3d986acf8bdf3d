//! Runs every scheme on offer over the scenario's seeds, and ranks them.

use std::sync::Arc;

use edgelab_figures::{Chart, RANKED_METRICS, Standings};
use edgelab_sim::Scenario;
use edgelab_sim::experiment::Trial;
use leptos::prelude::*;

use super::Arena;
use crate::format;
use crate::widgets::charts::{ChartView, save_svg};
use crate::widgets::pool::{Pool, PoolBar};

/// The same whichever schemes are on the map, so that picking one there starts no new race.
fn with_every_scheme(scenario: &Scenario) -> Option<Scenario> {
    let keys: Vec<&str> = scenario.offered().iter().map(|scheme| scheme.key).collect();
    scenario.with([("schemes", &*keys.join(","))]).ok()
}

#[derive(Clone, Copy)]
struct Race {
    pool: Pool,
    standings: RwSignal<Option<Standings>>,
    problem: RwSignal<Option<String>>,
}

impl Race {
    /// One trial for each run and scheme, so that the board fills as they end.
    fn start(self, field: &Scenario) {
        let alone = |scheme: &String| field.with([("schemes", &**scheme)]).ok().map(Arc::new);
        let entrants: Vec<Arc<Scenario>> = field.schemes().iter().filter_map(alone).collect();
        let of_run = |run| entrants.iter().map(move |entrant| Trial::new(Arc::clone(entrant), run));
        let (trials, count): (Vec<Trial>, _) = ((0..field.runs()).flat_map(of_run).collect(), entrants.len());
        self.standings.set(Some(Standings::new(field.clone())));
        self.problem.set(None);
        let all = (0..trials.len()).collect();
        self.pool.run(trials, all, move |trial, finished| match finished {
            Ok(outcomes) => {
                for (standings, outcome) in self.standings.write().iter_mut().zip(outcomes) {
                    standings.record(trial / count, trial % count, outcome.measurements);
                }
            }
            Err(problem) => self.problem.set(Some(problem)),
        });
    }

    fn is_complete_for(self, field: &Scenario) -> bool {
        self.standings.read_untracked().as_ref().is_some_and(|it| it.scenario() == field && it.is_complete())
    }
}

#[component]
pub fn Leaderboard(arena: Arena) -> impl IntoView {
    let app = arena.app;
    let race = Race { pool: Pool::new(app), standings: RwSignal::default(), problem: RwSignal::default() };
    let (is_shown, metric) = (Memo::new(move |_| arena.shows_leaderboard()), RwSignal::new(None));
    let field = Memo::new(move |_| with_every_scheme(&app.stage.get().filter(|_| is_shown.get())?.scenario));
    Effect::new(move |_| match field.get() {
        Some(field) if !race.is_complete_for(&field) => untrack(|| race.start(&field)),
        _ => race.pool.cancel(),
    });
    move || is_shown.get().then(|| board(arena, race, metric))
}

/// Until a metric is `chosen`, it ranks by what the schemes race for.
fn board(arena: Arena, race: Race, chosen: RwSignal<Option<&'static str>>) -> impl IntoView {
    let app = arena.app;
    let standings = race.standings;
    let goal = move || standings.read().as_ref().map_or(RANKED_METRICS[0], |it| it.contest()[0]);
    let metric = Memo::new(move |_| chosen.get().unwrap_or_else(goal));
    let ranking =
        Memo::new(move |_| standings.read().as_ref().map(|it| it.ranking(metric.get())).unwrap_or_default());
    let trade_offs =
        Memo::new(move |_| standings.read().as_ref().map(Standings::trade_offs).unwrap_or_default());
    let watch = move |scheme: usize| {
        if let Some(key) = standings.read().as_ref().and_then(|it| it.scenario().schemes().get(scheme)) {
            app.set("schemes", &super::schemes_with(app, key));
        }
        arena.wants_leaderboard.set(false);
        app.autoplay();
    };
    let option = move |key: &'static str| {
        let label =
            app.lab.get_untracked().metrics.iter().find(|known| known.key == key).map(|known| known.label);
        view! {
            <option value=key prop:selected=move || metric.get() == key>
                {label}
            </option>
        }
    };
    let choose = move |event| {
        chosen.set(RANKED_METRICS.into_iter().find(|key| *key == event_target_value(&event)));
    };
    let scope = move || match standings.read().as_ref().map(|it| (it.scenario().runs(), it.is_complete())) {
        Some((1, true)) => "one run: raise Runs for intervals".to_owned(),
        Some((runs, true)) => format!("mean of {runs} runs, 95% interval"),
        _ => "not all runs are in".to_owned(),
    };
    let again = move || {
        let field = standings.read().as_ref().filter(|it| !it.is_complete())?.scenario().clone();
        (!race.pool.is_busy())
            .then(|| view! { <button on:click=move |_| race.start(&field)>"Race again"</button> })
    };
    let problem = move || race.problem.get().as_deref().map(format::alert);
    let saver = move |name: &'static str, chart: Memo<Chart>| {
        view! { <button on:click=move |_| save_svg(app, name, &chart.read())>"SVG"</button> }
    };
    view! {
        <div class="race">
            <PoolBar pool=race.pool />
            {problem}
            <section aria-label="Leaderboard">
                <div class="heading">
                    <h2>"Leaderboard "<small>{scope}</small></h2>
                    {again}
                    <label>"Rank by"<select on:change=choose>{RANKED_METRICS.map(option)}</select></label>
                    {saver("edgelab-leaderboard", ranking)}
                </div>
                <ChartView app chart=ranking pick=watch />
            </section>
            <section aria-label="Trade-offs">
                <div class="heading">
                    <h2>{move || trade_offs.read().title.clone()}</h2>
                    {saver("edgelab-trade-offs", trade_offs)}
                </div>
                <p class="hint">
                    "★ marks a best trade-off: no other scheme does as well for as little traffic, in chunks a request. \
                     The oracle is left out of that, since it sees the future."
                </p>
                <ChartView app chart=trade_offs pick=watch />
            </section>
        </div>
    }
}
