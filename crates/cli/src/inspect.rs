//! `edgelab inspect`.

use std::path::PathBuf;

use anyhow::Result;
use edgelab_import::{Import, RequestSummary};
use edgelab_sim::TraceSummary;
use edgelab_sim::internal::utc_text;
use serde_json::json;

use crate::input;
use crate::output::Format;
use crate::table::Table;

/// One file that is no mobility trace may be a request trace.
pub fn report(paths: &[PathBuf], format: Format) -> Result<String> {
    let not_mobility = match input::import(paths) {
        Ok(import) => return Ok(mobility(&import, format)),
        Err(error) => error,
    };
    let path = match paths {
        [path] if path.is_file() => path,
        _ => return Err(not_mobility),
    };
    match input::requests(path, |_| ()) {
        Ok(summary) => Ok(requests(&summary, format)),
        Err(error) if error.downcast_ref().is_some_and(edgelab_import::Error::is_other_kind) => {
            Err(not_mobility)
        }
        Err(error) => Err(error),
    }
}

fn requests(
    RequestSummary { format: layout, requests, warnings, .. }: &RequestSummary,
    format: Format,
) -> String {
    if format == Format::Json {
        let report =
            json!({ "kind": "requests", "format": layout, "requests": requests, "warnings": warnings });
        return format!("{report:#}\n");
    }
    let mut table = Table::new(["field", "value"]);
    table.add(["kind", "requests"]);
    table.add(["format", layout]);
    table.add(["requests", &requests.to_string()]);
    warnings.iter().for_each(|warning| table.add(["warning", warning]));
    table.render(format)
}

fn mobility(Import { trace, warnings, .. }: &Import, format: Format) -> String {
    let TraceSummary { mobiles, fixes, start, end, bounds, .. } = trace.summary();
    if format == Format::Json {
        let report = json!({
            "kind": "mobility",
            "hash": trace.hash(),
            "mobiles": mobiles,
            "fixes": fixes,
            "start": start,
            "end": end,
            "bounds": bounds,
            "warnings": warnings,
        });
        return format!("{report:#}\n");
    }
    let mut table = Table::new(["field", "value"]);
    table.add(["kind", "mobility"]);
    table.add(["hash", trace.hash()]);
    table.add(["mobiles", &mobiles.to_string()]);
    table.add(["fixes", &fixes.to_string()]);
    table.add(["start", &utc_text(start)]);
    table.add(["end", &utc_text(end)]);
    table.add(["bounds", &bounds.map(|degrees| degrees.to_string()).join(",")]);
    warnings.iter().for_each(|warning| table.add(["warning", warning]));
    table.render(format)
}
