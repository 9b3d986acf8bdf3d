//! `edgelab inspect`.

use edgelab_import::Import;
use edgelab_sim::TraceSummary;
use edgelab_sim::internal::utc_text;
use serde_json::json;

use crate::output::Format;
use crate::table::Table;

pub fn report(Import { trace, warnings, .. }: &Import, format: Format) -> String {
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
