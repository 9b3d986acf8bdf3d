//! Reads the user's files a block at a time, so that none is ever in memory whole.

use std::io::{self, BufReader, Read};

use edgelab_import::{Import, Importer};
use edgelab_sim::internal::{DataRef, Preview, joint_name};
use edgelab_web::{ImportReport, PickedFile, describe_exception};
use js_sys::Uint8Array;
use wasm_bindgen::JsValue;
use web_sys::{File, FileReaderSync};

use crate::outbox::Reporter;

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

pub fn read(files: &[PickedFile]) -> Result<Import, String> {
    let (total, mut done): (f64, f64) = (files.iter().map(|picked| picked.file.size()).sum(), 0.0);
    let (mut importer, mut reporter) = (Importer::new(), Reporter::new(false));
    let mut on_read = |bytes| {
        done += bytes;
        reporter.report("Reading the trace", done / total.max(1.0));
    };
    for PickedFile { folder, path, file } in files {
        let bytes =
            BufReader::with_capacity(BLOCK_BYTES, FileBlocks { file, offset: 0.0, on_read: &mut on_read });
        let added =
            if folder.is_some() { importer.add_from_folder(path, bytes) } else { importer.add(path, bytes) };
        added.map_err(|error| error.to_string())?;
    }
    let mut names: Vec<String> =
        files.iter().map(|picked| picked.folder.as_ref().unwrap_or(&picked.path).clone()).collect();
    names.dedup();
    importer.finish(&joint_name(&names)).map_err(|error| error.to_string())
}

pub fn report(Import { trace, warnings, .. }: &Import) -> ImportReport {
    let summary = trace.summary();
    ImportReport {
        trace: DataRef { hash: trace.hash().to_owned(), name: trace.name().to_owned() },
        mobiles: summary.mobiles,
        fixes: summary.fixes,
        start: summary.start,
        end: summary.end,
        preview: Preview::of(trace),
        warnings: warnings.clone(),
    }
}
