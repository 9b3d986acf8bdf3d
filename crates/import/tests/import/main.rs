//! The importer through its public API, on data made here.

mod archives;
mod damage;
mod formats;
mod limits;
mod packs;
mod real_files;
mod released_api;
mod requests;
mod samples;
mod saving;
mod text;
