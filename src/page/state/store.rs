//! Where things are found again: the browser's IndexedDB, and for data sets also `data/` beside the page.

use edgelab_kit::data::DataRef;
use edgelab_sim::DataKind;
use edgelab_web::describe_exception;
use gloo_timers::callback::Timeout;
use js_sys::{Array, Promise, encode_uri_component};
use leptos::prelude::window;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::{File, IdbDatabase, IdbObjectStore, IdbRequest, IdbTransactionMode, Response};

pub(super) const DATA_SETS: Table = Table { database: "edgelab", name: "data-sets" };
/// Some browsers never answer when storage is blocked.
const OPEN_MILLISECONDS: u32 = 5000;

/// A record of the store, under its hash. Later releases must read it.
#[derive(Clone, Serialize, Deserialize)]
pub struct Packed {
    pub kind: DataKind,
    pub set: DataRef,
    #[serde(with = "serde_wasm_bindgen::preserve")]
    pub file: File,
}

impl Packed {
    pub fn file_name(hash: &str) -> String {
        format!("{hash}.edgelab")
    }
}

/// Each has a database of its own, so that a new one needs no upgrade, which an open tab would block.
#[derive(Clone, Copy)]
pub struct Table {
    pub database: &'static str,
    pub name: &'static str,
}

async fn open(table: Table) -> Result<IdbDatabase, JsValue> {
    let request =
        window().indexed_db()?.ok_or("this browser has no IndexedDB")?.open_with_u32(table.database, 1)?;
    let opening = request.clone();
    let create = Closure::once_into_js(move || {
        let _ = opening
            .result()
            .and_then(|database| database.unchecked_into::<IdbDatabase>().create_object_store(table.name));
    });
    request.set_onupgradeneeded(Some(create.unchecked_ref()));
    let answer = Promise::new(&mut |resolve, _| {
        request.set_onsuccess(Some(&resolve));
        request.set_onerror(Some(&resolve));
        Timeout::new(OPEN_MILLISECONDS, move || drop(resolve.call0(&JsValue::NULL))).forget();
    });
    JsFuture::from(answer).await?;
    match request.error().map_err(|_| "its storage does not answer")? {
        Some(error) => Err(error.into()),
        None => Ok(request.result()?.unchecked_into()),
    }
}

/// Waits for the whole transaction, since a full disk shows only when it commits.
async fn transact(
    table: Table,
    mode: IdbTransactionMode,
    ask: impl FnOnce(IdbObjectStore) -> Result<IdbRequest, JsValue>,
) -> Result<JsValue, String> {
    let work = async {
        let database = open(table).await?;
        let transaction = database.transaction_with_str_and_mode(table.name, mode)?;
        // It closes once the transaction has ended.
        database.close();
        let request = ask(transaction.object_store(table.name)?)?;
        let end = Promise::new(&mut |resolve, reject| {
            transaction.set_oncomplete(Some(&resolve));
            transaction.set_onabort(Some(&reject));
        });
        JsFuture::from(end).await.map_err(|event| transaction.error().map_or(event, JsValue::from))?;
        request.result()
    };
    work.await.map_err(|error| match js_sys::Reflect::get(&error, &"name".into()) {
        Ok(name) if name == "QuotaExceededError" => "its storage is full".to_owned(),
        _ => describe_exception(&error).trim_end_matches('.').to_owned(),
    })
}

impl Table {
    /// A record that cannot be read is passed over.
    pub async fn all<T: DeserializeOwned>(self) -> Result<Vec<T>, String> {
        let records: Array =
            transact(self, IdbTransactionMode::Readonly, |table| table.get_all()).await?.unchecked_into();
        Ok(records.iter().filter_map(|record| serde_wasm_bindgen::from_value(record).ok()).collect())
    }

    pub async fn put(self, key: &str, record: &impl Serialize) -> Result<(), String> {
        let put =
            |table: IdbObjectStore| table.put_with_key(&serde_wasm_bindgen::to_value(record)?, &key.into());
        transact(self, IdbTransactionMode::Readwrite, put).await.map(drop)
    }

    pub async fn remove(self, key: &str) -> Result<(), String> {
        transact(self, IdbTransactionMode::Readwrite, |table| table.delete(&key.into())).await.map(drop)
    }
}

/// `None` if there is no such file. Some hosts then send a page of their own.
pub(super) async fn fetch(address: &str, name: &str) -> Option<File> {
    let response: Response = JsFuture::from(window().fetch_with_str(address)).await.ok()?.unchecked_into();
    let is_page = response.headers().get("content-type").ok()?.is_some_and(|kind| kind.contains("html"));
    if !response.ok() || is_page {
        return None;
    }
    let blob = JsFuture::from(response.blob().ok()?).await.ok()?;
    File::new_with_blob_sequence(&Array::of1(&blob), name).ok()
}

/// Under its hash, or else under its name. What is found has yet to be checked against the hash.
pub(super) async fn hosted(set: &DataRef) -> Option<File> {
    for name in [Packed::file_name(&set.hash), set.name.clone()] {
        if !name.starts_with('.')
            && !name.is_empty()
            && let Some(file) = fetch(&format!("data/{}", encode_uri_component(&name)), &name).await
        {
            return Some(file);
        }
    }
    None
}
