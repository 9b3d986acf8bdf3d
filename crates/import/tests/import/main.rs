//! The importer through its public API, on data made here.

mod archives;
mod damage;
mod real_day;
mod requests;
mod samples;
mod text;
