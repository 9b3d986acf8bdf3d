//! `edgelab inspect`.

use anyhow::Result;
use edgelab_import::Import;
use edgelab_kit::mobility::preview::utc_text;
use serde_json::{Value, json};

use crate::input::{Files, kind_name};
use crate::output::Format;
use crate::table::Table;

pub fn report(files: &Files, format: Format) -> Result<String> {
    let import = files.import()?;
    let (fields, warnings) = (fields(&import), &import.warnings);
    if format == Format::Json {
        let report: Value = fields.into_iter().chain([("warnings", json!(warnings))]).collect();
        return Ok(format!("{report:#}\n"));
    }
    let mut table = Table::new(["field", "value"]);
    for (key, value) in fields {
        let text = match (key, value) {
            ("start" | "end", time) => utc_text(time.as_i64().unwrap_or_default()),
            (_, Value::Array(numbers)) => numbers.iter().map(Value::to_string).collect::<Vec<_>>().join(","),
            (_, Value::String(text)) => text,
            (_, other) => other.to_string(),
        };
        table.add([key, &text]);
    }
    warnings.iter().for_each(|warning| table.add(["warning", warning]));
    Ok(table.render(format))
}

fn fields(Import { data, format, .. }: &Import) -> Vec<(&'static str, Value)> {
    let content = data.content();
    let mut fields = vec![
        ("kind", json!(kind_name(data.kind()))),
        ("format", json!(format)),
        ("hash", json!(data.hash())),
    ];
    fields.extend(content.counts().into_iter().map(|(key, count)| (key, json!(count))));
    if let Some(summary) = data.trace().map(|trace| trace.summary()) {
        fields.extend([("start", json!(summary.start)), ("end", json!(summary.end))]);
    }
    if content.places().next().is_some() {
        let space = content.space();
        fields.extend([("bounds", json!(space.bounds(content.places()))), ("unit", json!(space.key()))]);
    }
    fields
}
