//! Schemes that a scenario composes and names itself, in a lab with the parameter `composed`:
//! `Mine = lfu+priced; Yours = lru`. What may follow a name is the lab's affair.

use super::Scenario;
use crate::error::excerpt;
use crate::lab::SchemeInfo;

const NONE: &str = "none";
const MAX_SCHEMES: usize = 12;
/// As many as the page and the charts have.
const COLOURS: usize = 10;
const MAX_NAME_CHARS: usize = 40;

/// Commas part the names in `schemes`. A spreadsheet would take some first characters for a formula.
pub fn check_scheme_name(name: &str) -> Result<(), String> {
    let fault = if !name.starts_with(char::is_alphanumeric) {
        "must begin with a letter or a digit".to_owned()
    } else if name.contains([',', ';', '='])
        || name.contains(|c: char| c.is_control() || c > '\u{fffd}' && c < '\u{10000}')
    {
        "may not contain a comma, a semicolon, an equals sign or a control character".to_owned()
    } else if name.chars().count() > MAX_NAME_CHARS {
        format!("is over {MAX_NAME_CHARS} characters long")
    } else {
        return Ok(());
    };
    Err(format!("the name `{}` {fault}", excerpt(name).replace(char::is_control, " ")))
}

/// The parameter's value for these names and recipes.
pub fn write_composed<'a>(schemes: impl IntoIterator<Item = (&'a str, &'a str)>) -> String {
    let entries: Vec<String> =
        schemes.into_iter().map(|(name, recipe)| format!("{name} = {recipe}")).collect();
    if entries.is_empty() { NONE.to_owned() } else { entries.join("; ") }
}

/// `read_recipe` gives a recipe's standard form, or what is wrong with it.
pub(crate) fn standard_form<'a>(
    text: &'a str,
    built_in: impl Iterator<Item = &'a str>,
    read_recipe: impl Fn(&str) -> Result<String, String>,
) -> Result<String, String> {
    let (mut taken, mut schemes): (Vec<&str>, _) = (built_in.collect(), Vec::new());
    for entry in text.split(';').map(str::trim).filter(|entry| !entry.is_empty() && *entry != NONE) {
        let (name, recipe) =
            entry.rsplit_once('=').ok_or_else(|| format!("`{}` has no `=`", excerpt(entry)))?;
        let name = name.trim();
        check_scheme_name(name)?;
        if taken.contains(&name) {
            return Err(format!("the name `{name}` is taken"));
        }
        if schemes.len() == MAX_SCHEMES {
            return Err(format!("{MAX_SCHEMES} schemes are the limit"));
        }
        taken.push(name);
        schemes.push((name, read_recipe(recipe)?));
    }
    Ok(write_composed(schemes.iter().map(|(name, recipe)| (*name, &**recipe))))
}

/// A scheme that a scenario may run.
#[derive(Clone, Copy)]
pub struct Offered<'a> {
    pub key: &'a str,
    pub label: &'a str,
    pub summary: &'a str,
    /// Its place among those on offer, unless a scheme that it is compared with has that colour.
    pub colour: usize,
}

impl Scenario {
    /// Each composed scheme's name and recipe.
    #[doc(hidden)]
    pub fn composed(&self) -> impl Iterator<Item = (&str, &str)> {
        let text = if self.value("composed").is_some() { self.text("composed") } else { NONE };
        text.split("; ").filter_map(|entry| entry.split_once(" = "))
    }

    /// A scheme's own explanation, which a composed one lacks, and then those of its parts.
    #[doc(hidden)]
    pub fn explain(&self, scheme: &str) -> Vec<&'static SchemeInfo> {
        let own = (self.lab.schemes)().into_iter().find(|info| info.key == scheme);
        if own.is_none() && !self.composed().any(|(name, _)| name == scheme) {
            return Vec::new();
        }
        own.into_iter().chain((self.lab.built_on)(self, scheme)).collect()
    }

    /// The lab's schemes, and then the composed ones.
    #[doc(hidden)]
    pub fn offered(&self) -> Vec<Offered<'_>> {
        let built_in = (self.lab.schemes)().into_iter();
        let built_in = built_in.map(|info| (info.key, info.label, info.summary));
        let all = built_in.chain(self.composed().map(|(name, recipe)| (name, name, recipe)));
        let mut taken = [false; COLOURS];
        let offer = |(place, (key, label, summary)): (usize, (_, _, _))| {
            let mut colour = place % COLOURS;
            if self.schemes.iter().any(|compared| compared == key) {
                let mut candidates = (place..place + COLOURS).map(|colour| colour % COLOURS);
                colour = candidates.find(|&colour| !taken[colour]).unwrap_or(colour);
                taken[colour] = true;
            }
            Offered { key, label, summary, colour }
        };
        all.enumerate().map(offer).collect()
    }
}
