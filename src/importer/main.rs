//! The worker that reads a user's files and packs them. It is a program of its own, so the page starts without it.

use std::io::Read;

use edgelab_import::{Error, Import, Importer, PACK_SIGNATURE, pack};
use edgelab_kit::mobility::preview::{Preview, joint_name};
use edgelab_web::working::{Reporter, listen, read_blocks, scope, send};
use edgelab_web::{ImportFailure, ImportOrder, ImportReport, PickedFile, Reply, describe_exception};
use js_sys::{Array, Uint8Array};
use web_sys::{Blob, File};

fn main() {
    listen(|order| send(&Reply::Imported(import(order))));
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
        let bytes = read_blocks(file, &mut on_read);
        if folder.is_some() { importer.add_from_folder(path, bytes)? } else { importer.add(path, bytes)? }
    }
    importer.finish(name)
}

/// Not one that is inside an archive.
fn is_plain_pack(file: &File) -> bool {
    let mut head = [0; PACK_SIGNATURE.len()];
    read_blocks(file, &mut drop).read_exact(&mut head).is_ok() && head == PACK_SIGNATURE
}

/// Sends the packed data set ahead of its report.
fn import(ImportOrder { mut files, kind, columns }: ImportOrder) -> Result<ImportReport, ImportFailure> {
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
        [only] if is_plain_pack(&only.file) => Ok(Blob::clone(&only.file)),
        _ => Blob::new_with_u8_array_sequence(&Array::of1(&Uint8Array::from(&*pack(&import.data)))),
    };
    packed
        .and_then(|blob| scope().post_message(&blob))
        .map_err(|error| ImportFailure { message: describe_exception(&error), columns: Vec::new() })?;
    let Import { data: set, format, warnings, columns, .. } = import;
    let content = set.content();
    Ok(ImportReport {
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
    })
}
