//! Reads the user's files a block at a time, so that none is ever in memory whole.

use std::io::{self, BufReader, Read};

use edgelab_import::{Error, Import, Importer, pack};
use edgelab_kit::mobility::preview::{Preview, joint_name};
use edgelab_sim::{Data, DataKind, DataSet, Scenario};
use edgelab_web::{ImportFailure, ImportReport, PickedFile, describe_exception};
use js_sys::{Array, Uint8Array};
use wasm_bindgen::JsValue;
use web_sys::{Blob, File, FileReaderSync};

use crate::outbox::{Reporter, scope};

const BLOCK_BYTES: usize = 1 << 20;

struct FileBlocks<'a> {
    file: &'a File,
    offset: f64,
    on_read: &'a mut dyn FnMut(f64),
}

impl FileBlocks<'_> {
    fn next_block(&self, length: usize) -> Result<Uint8Array, JsValue> {
        let block = self.file.slice_with_f64_and_f64(self.offset, self.offset + length as f64)?;
        Ok(Uint8Array::new(&FileReaderSync::new()?.read_as_array_buffer(&block)?.into()))
    }
}

impl Read for FileBlocks<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let block =
            self.next_block(buffer.len()).map_err(|error| io::Error::other(describe_exception(&error)))?;
        let length = block.length() as usize;
        block.copy_to(&mut buffer[..length]);
        self.offset += length as f64;
        (self.on_read)(length as f64);
        Ok(length)
    }
}

fn read(
    mut importer: Importer,
    files: &[PickedFile],
    name: &str,
    reporter: &mut Reporter,
) -> Result<Import, Error> {
    let (total, mut done): (f64, f64) = (files.iter().map(|picked| picked.file.size()).sum(), 0.0);
    let mut on_read = |bytes| {
        done += bytes;
        reporter.report("Reading the data", done / total.max(1.0));
    };
    for PickedFile { folder, path, file } in files {
        let bytes =
            BufReader::with_capacity(BLOCK_BYTES, FileBlocks { file, offset: 0.0, on_read: &mut on_read });
        if folder.is_some() { importer.add_from_folder(path, bytes)? } else { importer.add(path, bytes)? }
    }
    importer.finish(name)
}

/// Leaves in `data` what the scenario names and no more, reading what it lacks from the files of a `Load`.
pub fn supply(data: &mut Data, scenario: &Scenario, files: &[PickedFile]) -> Result<(), String> {
    data.retain(|held| scenario.data().any(|(_, set)| set.hash == held.hash() && set.name == held.name()));
    for (_, set) in scenario.data() {
        let file = files.iter().find(|file| file.path == set.hash).filter(|_| data.find(&set.hash).is_none());
        if let Some(file) = file {
            data.add(read_kept(file, &set.name)?);
        }
    }
    Ok(())
}

fn read_kept(file: &PickedFile, name: &str) -> Result<DataSet, String> {
    let named = PickedFile { path: name.to_owned(), ..file.clone() };
    let import = read(Importer::new(), &[named], name, &mut Reporter::new(false));
    Ok(import.map_err(|error| format!("{error} Remove it under Import, and import it again."))?.data)
}

/// Reads what the user has picked, and adds it to `data`.
pub fn import(
    data: &mut Data,
    mut files: Vec<PickedFile>,
    kind: Option<DataKind>,
    columns: &str,
) -> Result<ImportReport, ImportFailure> {
    let failure =
        |error: Error| ImportFailure { message: error.to_string(), columns: error.columns().to_vec() };
    files.sort_by(|a, b| (&a.folder, &a.path).cmp(&(&b.folder, &b.path)));
    let mut names: Vec<String> =
        files.iter().map(|picked| picked.folder.as_ref().unwrap_or(&picked.path).clone()).collect();
    names.dedup();
    let importer = Importer::new().with_columns(columns.parse().map_err(failure)?);
    let importer = kind.into_iter().fold(importer, Importer::expecting);
    let mut reporter = Reporter::new(false);
    let import = read(importer, &files, &joint_name(&names), &mut reporter).map_err(failure)?;

    reporter.report("Packing the data", 1.0);
    let packed = match &files[..] {
        [only] if import.format == "packed" => Ok(Blob::clone(&only.file)),
        _ => Blob::new_with_u8_array_sequence(&Array::of1(&Uint8Array::from(&*pack(&import.data)))),
    };
    packed
        .and_then(|blob| scope().post_message(&blob))
        .map_err(|error| ImportFailure { message: describe_exception(&error), columns: Vec::new() })?;
    let Import { data: set, format, warnings, columns, .. } = import;
    let content = set.content();
    let report = ImportReport {
        kind: set.kind(),
        set: set.reference(),
        pack_address: String::new(),
        format,
        counts: content.counts().into_iter().map(|(key, count)| (key.to_owned(), count)).collect(),
        span: set.trace().map(|trace| trace.summary()).map(|summary| [summary.start, summary.end]),
        unit: content.places().next().map(|_| content.space().key().to_owned()),
        columns,
        preview: Preview::of(&set),
        warnings,
    };
    data.add(set);
    Ok(report)
}
