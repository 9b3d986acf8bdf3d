//! Reads the user's files a block at a time, so that none is ever in memory whole.

use std::io::{self, BufReader, Read};

use js_sys::Uint8Array;
use wasm_bindgen::JsValue;
use web_sys::{File, FileReaderSync};

use crate::describe_exception;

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

/// `on_read` hears the length of each block.
pub fn read_blocks<'a>(file: &'a File, on_read: &'a mut dyn FnMut(f64)) -> impl Read + 'a {
    BufReader::with_capacity(BLOCK_BYTES, FileBlocks { file, offset: 0.0, on_read })
}
