//! Streams the elements of an XML file to the reader of its format.

pub(crate) mod gpx;
pub(crate) mod graphml;
pub(crate) mod sumo;

use std::borrow::Cow;
use std::cell::Cell;
use std::io::{self, BufReader, Read};

use quick_xml::Reader;
use quick_xml::escape::unescape;
use quick_xml::events::{BytesStart, Event};

use crate::error::{Error, Result, excerpt};
use crate::limits::{MAX_DEPTH, MAX_MARKUP_BYTES};
use crate::source::Source;
use crate::text::{Lines, Utf8};

struct Element<'a>(BytesStart<'a>);

impl Element<'_> {
    fn attribute(&self, name: &str) -> Option<Cow<'_, str>> {
        let mut attributes = self.0.attributes();
        attributes.with_checks(false);
        let found = attributes
            .map_while(|attribute| attribute.ok())
            .find(|own| own.key.0.eq_ignore_ascii_case(name))?;
        Some(match found.value {
            Cow::Borrowed(value) => unescape(value.trim()).unwrap_or(value.into()),
            owned => owned,
        })
    }

    fn number(&self, name: &str) -> Option<f64> {
        crate::number::number(self.attribute(name)?.as_bytes())
    }
}

enum Step<'a> {
    Open(&'a Element<'a>),
    /// With the text that stands before the closing tag.
    Close(&'a str),
}

/// Calls `visit` with the names from the root down to each element, in lower case and without prefixes.
fn walk(source: &Source, lines: Lines, mut visit: impl FnMut(&[&str], Step) -> Result<()>) -> Result<()> {
    let budget = Cell::new(MAX_MARKUP_BYTES);
    let mut reader =
        Reader::from_reader(BufReader::new(Rationed { text: Utf8::new(lines), budget: &budget, source }));
    reader.config_mut().expand_empty_elements = true;
    reader.config_mut().allow_dangling_amp = true;
    let (mut buffer, mut text, mut path) = (Vec::new(), String::new(), Vec::<String>::new());
    let mut visit = |path: &[String], step: Step| {
        let names: [&str; MAX_DEPTH] =
            std::array::from_fn(|index| path.get(index).map_or("", String::as_str));
        visit(&names[..path.len()], step)
    };
    loop {
        buffer.clear();
        match reader.read_event_into(&mut buffer) {
            Ok(Event::Start(_)) if path.len() == MAX_DEPTH => return Err(crate::limits::too_nested(source)),
            Ok(Event::Start(start)) => {
                path.push(excerpt(start.local_name().as_ref(), 40).to_ascii_lowercase());
                visit(&path, Step::Open(&Element(start)))?;
            }
            Ok(Event::End(_)) => {
                visit(&path, Step::Close(text.trim()))?;
                path.pop();
            }
            Ok(Event::Eof) if path.is_empty() => return Ok(()),
            Ok(Event::Eof) => return Err(Error::cut_off(source, "XML")),
            Ok(other) => {
                match other {
                    Event::Text(part) => text += &part,
                    Event::CData(part) => text += &part,
                    Event::GeneralRef(name) => {
                        let reference = format!("&{};", &*name);
                        text += &unescape(&reference).unwrap_or(reference.as_str().into());
                    }
                    _ => {}
                }
                continue;
            }
            Err(error) => {
                return Err(explain(source, &error, reader.error_position(), budget.get() == AT_END));
            }
        }
        text.clear();
        budget.set(budget.get().max(MAX_MARKUP_BYTES));
    }
}

fn explain(source: &Source, error: &quick_xml::Error, position: u64, is_at_end: bool) -> Error {
    match error {
        quick_xml::Error::Io(error) => {
            match error.get_ref().and_then(|inner| inner.downcast_ref::<Error>()) {
                Some(explained) => explained.clone(),
                None => Error::unreadable(source, io::Error::other(error.to_string())),
            }
        }
        _ if is_at_end => Error::cut_off(source, "XML"),
        _ => {
            let finding = format!(
                "{source} is not well-formed XML at byte {position}: {}",
                excerpt(&error.to_string(), 120)
            );
            Error::damaged(finding, "Mend it, or export it again")
        }
    }
}

const AT_END: usize = usize::MAX;

/// The parser holds a whole tag, text or comment in memory, so what it may read between two tags is rationed.
struct Rationed<'a, R> {
    text: R,
    budget: &'a Cell<usize>,
    source: &'a Source,
}

impl<R: Read> Read for Rationed<'_, R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let length = self.text.read(buffer)?;
        let left = self.budget.get().checked_sub(length).ok_or_else(|| {
            let finding = format!(
                "{} has a tag or text past the limit of {} MB",
                self.source,
                MAX_MARKUP_BYTES / 1_000_000
            );
            io::Error::other(Error::over_limit(finding, "Mend it, or export it again"))
        })?;
        self.budget.set(if length == 0 { AT_END } else { left });
        Ok(length)
    }
}
