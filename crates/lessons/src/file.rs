//! A lesson as a JSON file and as a link.

use edgelab_sim::scenario::file::{as_setting, check_version};
use edgelab_sim::scenario::link::LinkView;
use edgelab_sim::scenario::packing::{pack_short, unpack};
use edgelab_sim::{Error, Scenario};
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value as Json, json};

use crate::{Guess, Lesson, MAX_SCENES, Pointer, Question, Scene};

pub const LESSON_LINK_PREFIX: &str = "#l=";
const VERSION: u64 = 1;

type Settings = Map<String, Json>;

fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

#[derive(Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields, expecting = "a lesson, as a JSON object")]
struct LessonFile {
    version: u64,
    title: String,
    #[serde(skip_serializing_if = "is_default")]
    summary: String,
    scenes: Vec<Json>,
}

#[derive(Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields, expecting = "a scene, as a JSON object")]
struct SceneFile {
    title: String,
    #[serde(skip_serializing_if = "is_default")]
    note: String,
    #[serde(skip_serializing_if = "is_default")]
    preset: Option<String>,
    #[serde(skip_serializing_if = "is_default")]
    scenario: Option<Json>,
    #[serde(skip_serializing_if = "is_default")]
    set: Settings,
    #[serde(skip_serializing_if = "is_default")]
    view: LinkView,
    #[serde(skip_serializing_if = "is_default")]
    arena: bool,
    #[serde(skip_serializing_if = "is_default")]
    point: Option<Pointer>,
    #[serde(skip_serializing_if = "is_default")]
    chart: String,
    #[serde(skip_serializing_if = "is_default")]
    events: Vec<String>,
    #[serde(skip_serializing_if = "is_default")]
    plays: bool,
    #[serde(skip_serializing_if = "is_default")]
    steps: u8,
    #[serde(skip_serializing_if = "Option::is_none")]
    question: Option<QuestionFile>,
}

#[derive(Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields, expecting = "a question, as a JSON object")]
struct QuestionFile {
    ask: String,
    metric: String,
    #[serde(skip_serializing_if = "is_default")]
    best: Option<String>,
    #[serde(skip_serializing_if = "is_default")]
    scheme: Option<String>,
    #[serde(skip_serializing_if = "is_default")]
    bounds: Option<Vec<f64>>,
    #[serde(skip_serializing_if = "is_default")]
    change: Option<Settings>,
    #[serde(skip_serializing_if = "is_default")]
    explain: String,
}

impl Lesson {
    /// Whether a JSON file is meant as a lesson, though it may be a faulty one.
    pub fn is_in(text: &str) -> bool {
        text.match_indices("\"scenes\"").any(|(at, key)| text[at + key.len()..].trim_start().starts_with(':'))
    }

    pub fn from_json(text: &str) -> Result<Self, String> {
        let json = serde_json::from_str(text.trim_start_matches('\u{feff}'));
        Self::from_value(json.map_err(|error| format!("the lesson is not valid JSON: {error}."))?)
    }

    pub fn to_json(&self) -> String {
        format!("{:#}\n", self.to_value())
    }

    /// Reads a whole URL or only its `#l=` fragment.
    pub fn from_link(link: &str) -> Result<Self, String> {
        Self::from_value(unpack(link, LESSON_LINK_PREFIX).map_err(|error| error.to_string())?)
    }

    /// Fails if the link would be too long to open.
    pub fn to_link(&self) -> Result<String, String> {
        let link = pack_short(&self.to_value(), LESSON_LINK_PREFIX);
        let too_long = |_| "this lesson is too long for a link. Save it as a file.".to_owned();
        unpack(&link, LESSON_LINK_PREFIX).map_err(too_long).map(|_| link)
    }

    fn from_value(json: Json) -> Result<Self, String> {
        // Before the keys are checked, since a newer version may have others.
        if let Some(fields) = json.as_object() {
            check_version(fields, "lesson", VERSION).map_err(|error| error.to_string())?;
        }
        let file: LessonFile = parsed(json)?;
        if file.scenes.len() > MAX_SCENES {
            return Err(format!(
                "a lesson may have {MAX_SCENES} scenes, and this has {}.",
                file.scenes.len()
            ));
        }
        let mut scenes: Vec<Scene> = Vec::new();
        for (json, number) in file.scenes.into_iter().zip(1..) {
            let scene = parsed(json).and_then(|file| read_scene(file, scenes.last()));
            scenes.push(scene.map_err(|fault| format!("scene {number}: {fault}"))?);
        }
        Ok(Self { title: file.title, summary: file.summary, scenes })
    }

    fn to_value(&self) -> Json {
        let previous = [None].into_iter().chain(self.scenes.iter().map(Some));
        let scenes =
            self.scenes.iter().zip(previous).map(|(scene, previous)| json!(write_scene(scene, previous)));
        let (title, summary) = (self.title.clone(), self.summary.clone());
        json!(LessonFile { version: VERSION, title, summary, scenes: scenes.collect() })
    }
}

fn parsed<T: serde::de::DeserializeOwned>(json: Json) -> Result<T, String> {
    serde_json::from_value(json).map_err(|error| {
        // serde quotes the faulty value whole.
        error.to_string().chars().take(300).chain(['.']).collect()
    })
}

/// As `--set` would give them.
fn texts(settings: Settings) -> Vec<(String, String)> {
    settings.into_iter().map(|(key, value)| (key, as_setting(&value))).collect()
}

fn with(base: &Scenario, settings: Settings) -> Result<Scenario, Error> {
    base.with(texts(settings).iter().map(|(key, value)| (&**key, &**value)))
}

fn read_scene(file: SceneFile, previous: Option<&Scene>) -> Result<Scene, String> {
    let base = match (file.preset, file.scenario, previous) {
        (Some(_), Some(_), _) => return Err("it has both `preset` and `scenario`. Keep one.".into()),
        (Some(preset), None, _) => Scenario::preset(&preset),
        (None, Some(scenario), _) => Scenario::from_json(&scenario.to_string()),
        (None, None, Some(previous)) => Ok(previous.scenario.clone()),
        (None, None, None) => return Err("the first scene needs a `preset` or a `scenario`.".into()),
    };
    let scenario = base.and_then(|base| with(&base, file.set)).map_err(|error| error.to_string())?;
    let kinds = || scenario.lab().event_kinds.iter().map(|kind| kind.key);
    if let Some(stranger) = file.events.iter().find(|&key| !kinds().any(|kind| kind == key)) {
        return Err(Error::unknown("kind of event", stranger, kinds()).to_string());
    }
    let question = file.question.map(read_question).transpose()?;
    question.iter().try_for_each(|question| question.check(&scenario))?;
    let SceneFile { title, note, view, arena, point, chart, events, plays, steps, .. } = file;
    Ok(Scene { title, note, scenario, view, arena, point, chart, events, plays, steps, question })
}

fn read_question(file: QuestionFile) -> Result<Question, String> {
    let guess = match (file.best.as_deref(), file.scheme, file.bounds, file.change) {
        (Some("highest"), None, None, None) => Guess::Highest,
        (Some("lowest"), None, None, None) => Guess::Lowest,
        (Some(best), None, None, None) => {
            return Err(Error::unknown("value of `best`", best, ["highest", "lowest"]).to_string());
        }
        (None, Some(scheme), Some(bounds), None) => Guess::Range { scheme, bounds },
        (None, Some(scheme), None, Some(change)) => Guess::Change { scheme, settings: texts(change) },
        _ => return Err("a question needs `best`, or else `scheme` with either `bounds` or `change`.".into()),
    };
    Ok(Question { ask: file.ask, metric: file.metric, guess, explain: file.explain })
}

/// What turns `previous` into `scenario`, if settings alone can.
fn differences(previous: &Scenario, scenario: &Scenario) -> Option<Settings> {
    let keys = ["seed", "runs", "schemes"].into_iter().chain(scenario.lab().params().map(|param| param.key));
    let changed = keys.filter(|key| previous.get(key) != scenario.get(key));
    let settings: Settings = changed.map(|key| (key.to_owned(), scenario.get(key).into())).collect();
    (with(previous, settings.clone()).as_ref() == Ok(scenario)).then_some(settings)
}

/// Never names a preset, so that every value is in the file.
fn write_scene(scene: &Scene, previous: Option<&Scene>) -> SceneFile {
    let Scene { title, note, scenario, view, arena, point, chart, events, plays, steps, question } =
        scene.clone();
    let set = previous.and_then(|previous| differences(&previous.scenario, &scenario));
    let scenario = set.is_none().then(|| serde_json::from_str(&scenario.to_json()).unwrap_or_default());
    let (set, question) = (set.unwrap_or_default(), question.map(write_question));
    SceneFile {
        title,
        note,
        preset: None,
        scenario,
        set,
        view,
        arena,
        point,
        chart,
        events,
        plays,
        steps,
        question,
    }
}

fn write_question(Question { ask, metric, guess, explain }: Question) -> QuestionFile {
    let file = QuestionFile { ask, metric, explain, ..QuestionFile::default() };
    match guess {
        Guess::Highest => QuestionFile { best: Some("highest".into()), ..file },
        Guess::Lowest => QuestionFile { best: Some("lowest".into()), ..file },
        Guess::Range { scheme, bounds } => {
            QuestionFile { scheme: Some(scheme), bounds: Some(bounds), ..file }
        }
        Guess::Change { scheme, settings } => {
            let change = settings.into_iter().map(|(key, value)| (key, value.into())).collect();
            QuestionFile { scheme: Some(scheme), change: Some(change), ..file }
        }
    }
}
