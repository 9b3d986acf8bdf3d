//! Writing CSV.

/// One row, with its line end.
pub fn csv_line(cells: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    cells.into_iter().map(|cell| quoted(cell.as_ref())).collect::<Vec<_>>().join(",") + "\n"
}

fn quoted(cell: &str) -> String {
    // A spreadsheet would run a file name such as `=1+1` as a formula.
    let is_formula =
        cell.starts_with(['=', '+', '-', '@']) && cell.split(',').any(|part| part.parse::<f64>().is_err());
    let cell = if is_formula { format!("'{cell}") } else { cell.to_owned() };
    if cell.contains([',', '"', '\n', '\r']) { format!("\"{}\"", cell.replace('"', "\"\"")) } else { cell }
}
