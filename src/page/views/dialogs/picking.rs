//! The files that a user picks or drops, folders included.

use edgelab_web::{PickedFile, describe_exception};
use js_sys::{Array, Promise, Reflect};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::{DataTransfer, File, FileList, FileSystemDirectoryEntry, FileSystemEntry, FileSystemFileEntry};

/// `path` starts with the picked folder's name, if the file is in one.
fn at_path(file: File, path: &str) -> PickedFile {
    match path.trim_start_matches('/').split_once('/') {
        Some((folder, path)) => PickedFile { folder: Some(folder.to_owned()), path: path.to_owned(), file },
        None => PickedFile { folder: None, path: file.name(), file },
    }
}

pub fn listed(list: Option<FileList>) -> Vec<PickedFile> {
    let files = list.iter().flat_map(|list| (0..list.length()).filter_map(|index| list.get(index)));
    let picked = |file: File| {
        let path = Reflect::get(&file, &"webkitRelativePath".into()).ok().and_then(|path| path.as_string());
        at_path(file, &path.unwrap_or_default())
    };
    files.map(picked).collect()
}

/// The drop's items are taken at once, since the browser withdraws them when the event ends.
pub fn dropped(data: &DataTransfer) -> impl Future<Output = Result<Vec<PickedFile>, String>> + use<> {
    let items = data.items();
    let entries: Vec<FileSystemEntry> =
        (0..items.length()).filter_map(|index| items.get(index)?.webkit_get_as_entry().ok()?).collect();
    let plain = listed(data.files());
    async move {
        if !entries.iter().any(FileSystemEntry::is_directory) {
            return Ok(plain);
        }
        walk(entries).await.map_err(|error| describe_exception(&error))
    }
}

async fn walk(mut entries: Vec<FileSystemEntry>) -> Result<Vec<PickedFile>, JsValue> {
    let mut files = Vec::new();
    while let Some(entry) = entries.pop() {
        if entry.is_file() {
            let source = entry.unchecked_ref::<FileSystemFileEntry>();
            let file = Promise::new(&mut |resolve, reject| {
                source.file_with_callback_and_callback(&resolve, &reject)
            });
            files.push(at_path(JsFuture::from(file).await?.unchecked_into(), &entry.full_path()));
            continue;
        }
        // A folder's entries come in batches, up to an empty one.
        let reader = entry.unchecked_ref::<FileSystemDirectoryEntry>().create_reader();
        loop {
            let batch = Promise::new(&mut |resolve, reject| {
                if let Err(error) = reader.read_entries_with_callback_and_callback(&resolve, &reject) {
                    let _ = reject.call1(&JsValue::NULL, &error);
                }
            });
            let batch: Array = JsFuture::from(batch).await?.unchecked_into();
            if batch.length() == 0 {
                break;
            }
            entries.extend(batch.iter().map(JsCast::unchecked_into));
        }
    }
    Ok(files)
}
