//! `edgelab presets` and `edgelab params`.

use anyhow::Result;
use edgelab_sim::labs::LABS;

use crate::table::Table;

pub fn presets() -> Table {
    let mut table = Table::new(["preset", "model", "title"]);
    for lab in LABS {
        lab.presets.iter().for_each(|preset| table.add([preset.key, lab.key, preset.title]));
    }
    table
}

pub fn params(model: &str) -> Result<Table> {
    let mut table = Table::new(["key", "default", "unit", "values", "help"]);
    for param in edgelab_sim::labs::find_lab(model)?.params() {
        table.add([param.key, param.default, param.unit, &param.range(), param.help]);
    }
    Ok(table)
}
