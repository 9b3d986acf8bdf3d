//! Every documented item that has been released, at its path and with its signature. A release adds to this file, and
//! takes nothing from it.

use std::fmt::Debug;
use std::io::Empty;
use std::str::FromStr;

use edgelab_import::{Columns, Error, Import, Importer, Request, RequestSummary, pack, read_requests};
use edgelab_kit::data::{DataKind, DataSet};

type Made<T> = Result<T, Error>;
type Add = fn(&mut Importer, &str, Empty) -> Made<()>;
type Visit = fn(&[Request]);

#[test]
fn functions_keep_their_signatures() {
    let _: fn(&DataSet) -> Vec<u8> = pack;
    let _: fn(&str, Empty, &Columns, Visit) -> Made<RequestSummary> = read_requests;
    let _: fn(&str) -> Made<Columns> = Columns::from_str;
    let _: fn() -> Importer = Importer::new;
    let _: fn(Importer, DataKind) -> Importer = Importer::expecting;
    let _: fn(Importer, Columns) -> Importer = Importer::with_columns;
    let _: [Add; 2] = [Importer::add, Importer::add_from_folder];
    let _: fn(Importer, &str) -> Made<Import> = Importer::finish;
}

#[test]
fn fields_keep_their_names_and_types() {
    let _: fn(Import) -> (DataSet, String, Vec<String>) =
        |import| (import.data, import.format, import.warnings);
    let _: fn(Request) -> (u32, [Option<u32>; 2]) = |request| (request.object, [request.size, request.ap]);
    let _: fn(RequestSummary) -> (&'static str, u64, Vec<String>) =
        |summary| (summary.format, summary.requests, summary.warnings);
}

#[test]
fn types_keep_their_traits() {
    fn shared<T: Debug + Send + Sync>() {}
    fn default<T: Default + Send>() {}
    fn cloned<T: Clone>() {}
    fn value<T: Copy + Eq>() {}
    fn error<T: std::error::Error + Eq>() {}

    shared::<(Columns, Error, Import, Request, RequestSummary)>();
    default::<(Columns, Importer, RequestSummary)>();
    cloned::<(Columns, Error)>();
    value::<Request>();
    error::<Error>();
}
