//! The benchmarks' figures as one Markdown table, with its columns lined up.

pub type Row = [String; 5];

const HEAD: [&str; 5] = ["Name", "Work", "Measured", "Target", "Result"];

/// `line` has the other columns, with tabs between them.
pub fn row(name: &str, line: &str) -> Row {
    let mut cells = [name].into_iter().chain(line.split('\t'));
    HEAD.map(|_| cells.next().unwrap_or_default().to_owned())
}

pub fn render(rows: &[Row]) -> String {
    let head = HEAD.map(String::from);
    let widths: [usize; 5] = std::array::from_fn(|column| {
        rows.iter().chain([&head]).map(|row| row[column].chars().count()).max().unwrap_or_default()
    });
    let line = |row: &Row| {
        let cells: Vec<String> =
            row.iter().zip(widths).map(|(cell, width)| format!("{cell:width$}")).collect();
        format!("| {} |\n", cells.join(" | "))
    };
    [&head, &widths.map(|width| "-".repeat(width))].into_iter().chain(rows).map(line).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn columns_line_up_and_missing_cells_are_blank() {
        let expected = "\
| Name   | Work    | Measured | Target | Result |
| ------ | ------- | -------- | ------ | ------ |
| seek   | Seeking | 9 µs     | 200 ms | met    |
| import | Reading | 2 s      |        |        |
";
        assert_eq!(
            render(&[row("seek", "Seeking\t9 µs\t200 ms\tmet"), row("import", "Reading\t2 s")]),
            expected
        );
    }
}
