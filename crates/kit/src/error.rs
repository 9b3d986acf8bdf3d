use std::fmt;

/// Bad input, as one message that names the cause and the mend.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    key: Option<String>,
    message: String,
    outgrows_browser: bool,
}

pub type Result<T> = std::result::Result<T, Error>;

impl Error {
    #[doc(hidden)]
    pub fn new(message: impl Into<String>) -> Self {
        Self { key: None, message: message.into(), outgrows_browser: false }
    }

    #[doc(hidden)]
    pub fn at(key: &str, message: impl Into<String>) -> Self {
        Self { key: Some(key.to_owned()), message: message.into(), outgrows_browser: false }
    }

    /// For a scenario that only the command line has the memory for.
    pub(crate) fn beyond_browser(message: String) -> Self {
        Self { outgrows_browser: true, ..Self::new(message) }
    }

    #[doc(hidden)]
    pub fn outgrows_browser(&self) -> bool {
        self.outgrows_browser
    }

    /// The setting at fault, if there is one.
    pub fn key(&self) -> Option<&str> {
        self.key.as_deref()
    }

    #[doc(hidden)]
    pub fn unknown<'a>(what: &str, given: &str, known: impl IntoIterator<Item = &'a str>) -> Self {
        let known: Vec<&str> = known.into_iter().collect();
        let given = excerpt(given);
        let likeness = |name: &str| strsim::jaro_winkler(&given.to_lowercase(), name);
        let mut message = format!("unknown {what} `{given}`.");
        if let Some(nearest) = known.iter().max_by(|a, b| likeness(a).total_cmp(&likeness(b))) {
            message += &format!(" Did you mean `{nearest}`?");
        }
        if known.len() <= 10 {
            message += &format!(" The choices are: {}.", known.join(", "));
        }
        Self::new(message)
    }
}

/// The start of a user's text, short enough to quote in a message.
pub fn excerpt(text: &str) -> String {
    shortened(text, 60)
}

pub(crate) fn shortened(text: &str, chars: usize) -> String {
    match text.char_indices().nth(chars) {
        Some((cut, _)) => format!("{}…", &text[..cut]),
        None => text.to_owned(),
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for Error {}
