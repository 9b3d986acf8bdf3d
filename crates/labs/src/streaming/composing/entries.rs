//! Schemes that a scenario composes and names itself, in the parameter `composed`: `Mine = lfu+priced; Yours = lru`.

use edgelab_kit::contract::Settings;
use edgelab_kit::contract::settings::check_scheme_name;
use edgelab_kit::error::excerpt;

const NONE: &str = "none";
const MAX_SCHEMES: usize = 12;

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

/// Each composed scheme's name and recipe.
pub fn composed(settings: &Settings) -> Vec<(&str, &str)> {
    settings.text("composed").split("; ").filter_map(|entry| entry.split_once(" = ")).collect()
}
