//! One parameter and the values that an experiment gives it.

use edgelab_kit::contract::lab::Lab;
use edgelab_kit::contract::param::{Kind, Param, Value};
use edgelab_kit::contract::settings::SEED;
use edgelab_kit::error::{Error, Result, excerpt};

use super::MAX_POINTS;

#[derive(Clone, Debug)]
pub struct Axis {
    pub param: &'static Param,
    pub values: Vec<Value>,
}

impl PartialEq for Axis {
    fn eq(&self, other: &Self) -> bool {
        (self.param.key, &self.values) == (other.param.key, &other.values)
    }
}

impl Axis {
    /// `text` is `a,b,c` or `from:to:step`. Values that hold commas are parted by `;`.
    pub fn parse(lab: &Lab, key: &str, text: &str) -> Result<Self> {
        let param = find_param(lab, key)?;
        let mut values = Vec::new();
        for part in text.split(if text.contains(';') { ';' } else { ',' }).map(str::trim) {
            if part.contains(':') && matches!(param.kind, Kind::Number { .. }) {
                values.extend(range(param.key, part, MAX_POINTS.saturating_sub(values.len()))?);
            } else if !part.is_empty() {
                values.push(part.to_owned());
            }
        }
        Self::of(lab, key, &values)
    }

    pub(super) fn of(lab: &Lab, key: &str, texts: &[String]) -> Result<Self> {
        let param = find_param(lab, key)?;
        let key = param.key;
        if texts.is_empty() {
            return Err(Error::at(key, format!("`{key}` needs values, as `a,b,c` or `from:to:step`.")));
        }
        if texts.len() > MAX_POINTS {
            return Err(too_many(key));
        }
        let mut values = Vec::new();
        for text in texts {
            let value = param.parse(text)?;
            if values.contains(&value) {
                return Err(Error::at(key, format!("`{key}` is given the value {value} twice.")));
            }
            values.push(value);
        }
        Ok(Self { param, values })
    }

    /// As [`parse`](Self::parse) takes them.
    pub fn text(&self) -> String {
        let texts: Vec<String> = self.values.iter().map(Value::to_string).collect();
        if texts.iter().any(|text| text.contains(',')) { texts.join("; ") + ";" } else { texts.join(", ") }
    }

    /// `None` if any value is not a number.
    pub fn numbers(&self) -> Option<Vec<f64>> {
        let number = |value: &Value| if let Value::Number(number) = value { Some(*number) } else { None };
        self.values.iter().map(number).collect()
    }
}

fn find_param(lab: &Lab, key: &str) -> Result<&'static Param> {
    let key = key.trim();
    if matches!(key, "runs" | "schemes") {
        return Err(Error::at(key, format!("`{key}` cannot be varied: it is set once, for every point.")));
    }
    let params = || lab.params().chain([&SEED]);
    let found = params().find(|param| param.key == key);
    found.ok_or_else(|| Error::unknown("parameter", key, params().map(|param| param.key)))
}

fn too_many(key: &str) -> Error {
    Error::at(key, format!("`{key}` has more values than the limit of {MAX_POINTS} points. Give it fewer."))
}

/// Both ends count.
fn range(key: &str, text: &str, room: usize) -> Result<Vec<String>> {
    let refuse = |why: &str| Error::at(key, format!("the range `{}` of `{key}` {why}.", excerpt(text)));
    let number = |part: &str| part.trim().parse::<f64>().ok().filter(|number| number.is_finite());
    let Some(&[from, to, step]) = text.split(':').map(number).collect::<Option<Vec<_>>>().as_deref() else {
        return Err(refuse("must be three numbers, `from:to:step`"));
    };
    let steps = (to - from) / step;
    if step == 0.0 || steps < 0.0 {
        return Err(refuse("has a step that never reaches its end"));
    }
    if steps >= room as f64 {
        return Err(too_many(key));
    }
    // Rounded to the decimals that were typed, so that the third of 0.1 steps is 0.3.
    let decimals_of = |number: f64| number.to_string().split_once('.').map_or(0, |parts| parts.1.len());
    let decimals = decimals_of(from).max(decimals_of(step));
    let value = |index: u32| format!("{:.decimals$}", from + f64::from(index) * step);
    Ok((0..=(steps + 1e-9) as u32).map(value).collect())
}
