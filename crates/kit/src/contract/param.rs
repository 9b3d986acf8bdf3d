//! A parameter is declared once, here, and checked by the same code wherever its value comes from.

use std::fmt;

use crate::error::{Error, Result, excerpt};

/// Leaves the choice to the data, in the way that the parameter's help says.
pub const AUTO: &str = "auto";

#[derive(Clone, Copy, Debug)]
pub struct Param {
    pub key: &'static str,
    pub label: &'static str,
    pub unit: &'static str,
    pub help: &'static str,
    pub kind: Kind,
    /// As `--set` would give it.
    pub default: &'static str,
    /// Whether the default is the value that the paper states.
    pub from_paper: bool,
    /// Whether the form shows it before "More" is opened.
    pub main: bool,
    /// Whether only the schemes read it, so that a sweep over it can keep its world.
    pub is_tuning: bool,
    /// It has an effect only while this other parameter has one of these values.
    pub applies_when: Option<(&'static str, &'static [&'static str])>,
    /// Values of a text that are keys, each with the words that the page has for it.
    pub words: &'static [(&'static str, &'static str)],
}

#[derive(Clone, Copy, Debug)]
pub enum Kind {
    Number {
        min: f64,
        max: f64,
        whole: bool,
    },
    /// Keys with their labels.
    Choice(&'static [(&'static str, &'static str)]),
    /// `values` says what it takes. `read` gives the text in its standard form, or what is wrong with it.
    Text {
        values: &'static str,
        suggestions: &'static [&'static str],
        read: fn(&str) -> std::result::Result<String, String>,
    },
}

#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    Number(f64),
    Text(String),
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(number) => number.fmt(f),
            Self::Text(text) => text.fmt(f),
        }
    }
}

impl Kind {
    pub const fn real(min: f64, max: f64) -> Self {
        Self::Number { min, max, whole: false }
    }

    pub const fn whole(min: u64, max: u64) -> Self {
        Self::Number { min: min as f64, max: max as f64, whole: true }
    }
}

impl Param {
    pub const fn new(key: &'static str, label: &'static str, kind: Kind, default: &'static str) -> Self {
        Self {
            key,
            label,
            unit: "",
            help: "",
            kind,
            default,
            from_paper: false,
            main: false,
            is_tuning: false,
            applies_when: None,
            words: &[],
        }
    }

    pub const fn unit(self, unit: &'static str) -> Self {
        Self { unit, ..self }
    }

    pub const fn help(self, help: &'static str) -> Self {
        Self { help, ..self }
    }

    pub const fn papers(self) -> Self {
        Self { from_paper: true, ..self }
    }

    pub const fn main(self) -> Self {
        Self { main: true, ..self }
    }

    pub const fn tuning(self) -> Self {
        Self { is_tuning: true, ..self }
    }

    pub const fn when(self, key: &'static str, values: &'static [&'static str]) -> Self {
        Self { applies_when: Some((key, values)), ..self }
    }

    pub const fn worded(self, words: &'static [(&'static str, &'static str)]) -> Self {
        Self { words, ..self }
    }

    /// A value as the page shows it. [`Self::parse`] reads that too.
    pub fn shown<'a>(&self, value: &'a str) -> &'a str {
        self.words.iter().find(|worded| worded.0 == value).map_or(value, |worded| worded.1)
    }

    pub fn allows_auto(&self) -> bool {
        self.default == AUTO
    }

    /// What to tell a user who sets it where it does not apply.
    pub fn idle_warning(&self) -> Option<String> {
        let (key, values) = self.applies_when?;
        Some(format!("`{}` has no effect unless `{key}` is {}.", self.key, values.join(" or ")))
    }

    /// The values that it takes, in words.
    pub fn range(&self) -> String {
        let values = match self.kind {
            Kind::Number { min, max, whole: true } => format!("a whole number from {min} to {max}"),
            Kind::Number { min, max, whole: false } => format!("a number from {min} to {max}"),
            Kind::Choice(choices) => {
                format!("one of {}", choices.iter().map(|choice| choice.0).collect::<Vec<_>>().join(", "))
            }
            Kind::Text { values, .. } => values.to_owned(),
        };
        if self.allows_auto() { format!("{values}, or {AUTO}") } else { values }
    }

    pub fn parse(&self, text: &str) -> Result<Value> {
        let text = text.trim();
        let text = self.words.iter().find(|worded| worded.1 == text).map_or(text, |worded| worded.0);
        let refuse = |why: &str| {
            let given = if text.is_empty() { "empty".to_owned() } else { format!("`{}`", excerpt(text)) };
            Error::at(self.key, format!("`{}` must be {}, but is {given}{why}.", self.key, self.range()))
        };
        if self.allows_auto() && text.eq_ignore_ascii_case(AUTO) {
            return Ok(Value::Text(AUTO.to_owned()));
        }
        match self.kind {
            Kind::Number { min, max, whole } => match text.parse::<f64>() {
                // Adding 0 turns -0 into 0.
                Ok(n) if (min..=max).contains(&n) && (!whole || n.fract() == 0.0) => {
                    Ok(Value::Number(n + 0.0))
                }
                Ok(_) => Err(refuse("")),
                Err(_) if text.contains(',') => {
                    Err(refuse(": write decimals with a point, and no separators"))
                }
                Err(_) => Err(refuse("")),
            },
            Kind::Choice(choices) => {
                let choice = choices.iter().find(|choice| choice.0.eq_ignore_ascii_case(text));
                choice.map(|choice| Value::Text(choice.0.to_owned())).ok_or_else(|| refuse(""))
            }
            Kind::Text { read, .. } => read(text).map(Value::Text).map_err(|why| refuse(&format!(": {why}"))),
        }
    }
}
