//! The papers and their recorded results. They are files of the site, and no part of the first load.

use edgelab_figures::{Figure, Paper, Record, Reproduction, Score};
use edgelab_web::describe_exception;
use wasm_bindgen::prelude::*;

use crate::state::link_parts;

pub(super) const ADDRESS: &str = "#papers";

#[wasm_bindgen]
extern "C" {
    /// From www/boot.js: the record's text, and then each paper's.
    #[wasm_bindgen(catch, js_name = downloadPapers)]
    async fn download_papers() -> Result<JsValue, JsValue>;
}

/// A paper, with what its record says of it.
pub(super) struct Volume {
    pub paper: &'static Paper,
    pub record: Record,
    pub score: Score,
    /// By figure.
    scores: Vec<Score>,
}

pub(super) type Shelf = &'static [Volume];

pub(super) async fn download() -> Result<Shelf, String> {
    let texts = download_papers().await.map_err(|cause| describe_exception(&cause))?;
    let mut texts = js_sys::Array::from(&texts).into_iter().filter_map(|text| text.as_string());
    let mut records = Record::read_all(&texts.next().unwrap_or_default())?;
    let volume = |text: String| {
        let paper: &'static Paper = Box::leak(Box::new(Paper::read(&text)?));
        let at = records.iter().position(|record| record.lab == paper.lab).ok_or("a paper has no record.")?;
        let (record, figures) = (records.swap_remove(at), Vec::from_iter(&paper.figures));
        let recorded = Reproduction::recorded(paper, &figures, &record)?;
        let findings: Vec<_> = (0..figures.len()).map(|figure| recorded.findings(figure)).collect();
        let scores = findings.iter().map(Score::of).collect();
        Ok(Volume { paper, record, score: Score::of(findings.iter().flatten()), scores })
    };
    Ok(texts.map(volume).collect::<Result<Vec<_>, String>>()?.leak())
}

impl Volume {
    pub fn choices(&'static self) -> impl Iterator<Item = Choice> {
        (0..self.scores.len()).map(move |at| Choice { volume: self, at })
    }
}

/// One figure of one paper.
#[derive(Clone, Copy)]
pub(super) struct Choice {
    pub volume: &'static Volume,
    at: usize,
}

impl PartialEq for Choice {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self.figure(), other.figure())
    }
}

impl Choice {
    pub fn named_by(shelf: Shelf, fragment: &str) -> Option<Self> {
        shelf
            .iter()
            .flat_map(Volume::choices)
            .find(|choice| Some(&*choice.address()) == link_parts(fragment).next())
    }

    pub fn paper(self) -> &'static Paper {
        self.volume.paper
    }

    pub fn figure(self) -> &'static Figure {
        &self.paper().figures[self.at]
    }

    /// As recorded.
    pub fn score(self) -> Score {
        self.volume.scores[self.at]
    }

    pub fn has_sizes(self) -> bool {
        !self.paper().quick_settings(self.figure()).is_empty()
    }

    pub fn address(self) -> String {
        format!("{ADDRESS}/{}/{}", self.paper().lab, self.figure().key())
    }
}
