//! A composed scheme names its parts, as in `lfu+priced+filtration+push`.

use edgelab_kit::cache::{POLICIES, Policy};
use edgelab_kit::contract::Settings;
use edgelab_kit::contract::lab::SchemeInfo;
use edgelab_kit::error::Error;

use super::entries::standard_form;
use super::lent;
use crate::streaming::rules::config::Config;
use crate::streaming::rules::parts::{Parts, Sharing, Storage};
use crate::streaming::schemes::{OUTLINES, Outline, POPULARITY, SCHEMES, built_in};

/// One of the choices. Its first option is what a scheme has unless it names another.
pub struct Choice {
    pub title: &'static str,
    /// Each with its word and its label. An empty word cannot be written, only left out.
    pub options: Vec<(&'static str, &'static str)>,
}

const TITLES: [&str; 5] = ["Store", "Prefetch", "Also prefetch", "Filtration", "Phones"];

/// The parts that can be named for each choice.
fn on_offer() -> [Vec<&'static SchemeInfo>; 5] {
    let policies = POLICIES.iter().filter(|policy| !policy.needs_future).map(|policy| &policy.info);
    let prefetching = OUTLINES.iter().filter(|scheme| scheme.prefetches);
    [
        [POPULARITY, &lent::BENEFIT, &lent::SPLIT].into_iter().chain(policies).collect(),
        prefetching.clone().map(|scheme| &scheme.info).collect(),
        prefetching.map(|scheme| &scheme.info).collect(),
        vec![&lent::FILTRATION],
        vec![&lent::SHARE, &lent::PUSH],
    ]
}

pub fn choices() -> [Choice; 5] {
    let (parts, without) = (on_offer(), [None, Some("None"), Some("None"), Some("Off"), Some("Off")]);
    std::array::from_fn(|index| {
        let named = parts[index].iter().map(|part| (part.key, part.label));
        let unnamed = without[index].map(|label| ("", label));
        Choice { title: TITLES[index], options: unnamed.into_iter().chain(named).collect() }
    })
}

/// What a word of a recipe stands for.
pub fn part(word: &str) -> Option<&'static SchemeInfo> {
    on_offer().into_iter().flatten().find(|part| part.key == word)
}

/// A composed scheme's parts, or the store of a built-in one that does not say all about it itself.
pub(crate) fn built_on(settings: &Settings, key: &str) -> Vec<&'static SchemeInfo> {
    if let Some((_, recipe)) = settings.composed().find(|(name, _)| *name == key) {
        return recipe.split('+').filter_map(part).collect();
    }
    match OUTLINES.iter().find(|scheme| scheme.info.key == key) {
        Some(Outline { storage: Storage::Policy(None), .. }) => vec![&settings.policy("policy").info],
        Some(Outline { storage: Storage::Popularity, prefetches: true, .. }) => vec![POPULARITY],
        _ => Vec::new(),
    }
}

pub(crate) fn phones_share(settings: &Settings) -> bool {
    let mut compared = settings.composed().filter(|(name, _)| settings.compares(name));
    compared.any(|(_, recipe)| words_of(recipe).is_ok_and(|[.., phones]| !phones.is_empty()))
}

/// Whether any of the compared schemes has a prefetcher.
pub(crate) fn any_prefetches(settings: &Settings) -> bool {
    let is_prefetcher =
        |word: &str| OUTLINES.iter().any(|scheme| scheme.info.key == word && scheme.prefetches);
    settings.schemes().iter().any(|key| match settings.composed().find(|(name, _)| name == key) {
        Some((_, recipe)) => recipe.split('+').any(is_prefetcher),
        None if settings.own().find(key).is_some() => settings.own().policy(key).is_none(),
        None => is_prefetcher(key),
    })
}

/// A word for each choice. A second prefetcher goes to the second choice that offers it.
pub fn words_of(recipe: &str) -> Result<[&'static str; 5], String> {
    let (choices, mut chosen) = (choices(), [None; 5]);
    let known = || {
        let options = choices.iter().enumerate().flat_map(|(i, c)| c.options.iter().map(move |o| (i, o.0)));
        options.filter(|(_, word)| !word.is_empty())
    };
    for given in recipe.split('+').map(str::trim) {
        let Some((index, word)) = known().find(|(_, word)| word.eq_ignore_ascii_case(given)) else {
            let message = Error::unknown("part", given, known().map(|(_, word)| word)).to_string();
            return Err(message.trim_end_matches('.').to_owned());
        };
        if chosen.contains(&Some(word)) {
            return Err(format!("`{word}` is named twice"));
        }
        let places = || known().filter(|option| option.1 == word).map(|(index, _)| index);
        let Some(free) = places().find(|&index| chosen[index].is_none()) else {
            let others = places().filter_map(|index| chosen[index]).collect::<Vec<_>>();
            return Err(match others[..] {
                [other] => format!("`{other}` and `{word}` both choose the part “{}”", choices[index].title),
                _ => format!("`{word}` is a third prefetcher, and two are the limit"),
            });
        };
        chosen[free] = Some(word);
    }
    Ok(std::array::from_fn(|index| chosen[index].unwrap_or(choices[index].options[0].0)))
}

/// The parameter `composed`, in its standard form.
pub(crate) fn read_composed(text: &str) -> Result<String, String> {
    standard_form(text, OUTLINES.iter().map(|scheme| scheme.info.key), |recipe| {
        Ok(words_of(recipe)?.into_iter().filter(|word| !word.is_empty()).collect::<Vec<_>>().join("+"))
    })
}

impl Parts {
    /// `recipe` is in its standard form.
    pub fn of(recipe: &str) -> Self {
        let [store, first, second, filtration, phones] =
            words_of(recipe).unwrap_or_else(|why| unreachable!("a scenario's recipes are valid: {why}"));
        let prefetcher = |word| SCHEMES.iter().find(|scheme| scheme.info.key == word)?.parts.prefetching[0];
        Self {
            storage: match store {
                "pop-cache" => Storage::Popularity,
                "ica" => Storage::Benefit,
                "split" => Storage::Split,
                policy => Storage::Policy(Policy::find(policy).ok()),
            },
            prefetching: [first, second].map(prefetcher),
            own_prefetcher: None,
            filtration: !filtration.is_empty(),
            sharing: match phones {
                "share" => Sharing::Share,
                "push" => Sharing::Push,
                _ => Sharing::Off,
            },
        }
    }
}

/// The parts of a scheme on offer, whether built in, composed or a program's own.
pub(crate) fn parts_of(key: &str, config: &Config) -> Parts {
    if let Some(place) = config.own.all().iter().position(|own| own.name() == key) {
        return match config.own.policy(key) {
            Some(_) => Parts::storing(Storage::Own(place)),
            None => Parts { own_prefetcher: Some(place), ..Parts::storing(Storage::Popularity) },
        };
    }
    let composed = config.composed.iter().find(|(name, _)| name == key);
    composed.map_or_else(|| built_in(key).parts, |(_, recipe)| Parts::of(recipe))
}
