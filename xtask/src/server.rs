//! Serves a folder to this machine only.

use std::fs;
use std::future::ready;
use std::io::ErrorKind;
use std::net::{Ipv4Addr, TcpListener};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};
use axum::Router;
use axum::http::{HeaderValue, StatusCode, header};
use axum::response::Html;
use axum::routing::get;
use tower_http::services::ServeDir;
use tower_http::set_header::SetResponseHeader;

use crate::site::{SERVICE_WORKER, release_of};

const RELOAD: &str = include_str!("reload.js");

pub struct Server {
    listener: TcpListener,
    base: &'static str,
    url: String,
    /// What is answered in place of a file.
    overrides: Router,
}

impl Server {
    /// Port 0 picks a free one. `base` starts and ends with a slash.
    pub fn bind(port: u16, base: &'static str) -> Result<Self> {
        let listener = match TcpListener::bind((Ipv4Addr::LOCALHOST, port)) {
            Err(error) if error.kind() == ErrorKind::AddrInUse => {
                bail!("port {port} is taken. Stop the program that uses it, or choose another with --port N")
            }
            bound => bound.with_context(|| format!("could not listen on port {port}"))?,
        };
        listener.set_nonblocking(true)?;
        let url = format!("http://{}{base}", listener.local_addr()?);
        Ok(Self { listener, base, url, overrides: Router::new() })
    }

    pub fn url(&self) -> &str {
        &self.url
    }

    /// Has an open page reload when `folder` holds a new build. It also turns offline use off: while this server
    /// is stopped, a service worker would show the last build as if it were new.
    pub fn for_development(mut self, folder: &Path) -> Self {
        let script = ([(header::CONTENT_TYPE, "text/javascript")], "registration.unregister();");
        let from_page = |answer: fn(&str) -> String| {
            let path = folder.join("index.html");
            get(move || {
                ready(match fs::read_to_string(&path) {
                    Ok(page) => Ok(([(header::CACHE_CONTROL, "no-cache")], Html(answer(&page)))),
                    Err(_) => Err((
                        StatusCode::SERVICE_UNAVAILABLE,
                        "EdgeLab is being rebuilt. Reload in a moment.",
                    )),
                })
            })
        };
        let reloading = |page: &str| page.replace("</body>", &format!("<script>{RELOAD}</script></body>"));
        self.overrides = self
            .overrides
            .route(&format!("{}{SERVICE_WORKER}", self.base), get(script))
            .route(self.base, from_page(reloading))
            .route(
                &format!("{}release", self.base),
                from_page(|page| release_of(page).unwrap_or_default().into()),
            );
        self
    }

    fn serve(self, folder: &Path) -> Result<()> {
        // The page keeps its name across builds, so a cached one may be stale.
        let no_cache = HeaderValue::from_static("no-cache");
        let files = SetResponseHeader::overriding(ServeDir::new(folder), header::CACHE_CONTROL, no_cache);
        let router = match self.base {
            "/" => self.overrides.fallback_service(files),
            base => self.overrides.fallback_service(Router::new().nest_service(base, files)),
        };
        tokio::runtime::Builder::new_current_thread().enable_all().build()?.block_on(async {
            Ok(axum::serve(tokio::net::TcpListener::from_std(self.listener)?, router).await?)
        })
    }

    /// Serves until this process ends.
    pub fn serve_in_background(self, folder: PathBuf) {
        std::thread::spawn(move || {
            if let Err(error) = self.serve(&folder) {
                eprintln!("error: the server stopped: {error:#}");
            }
        });
    }
}

#[cfg(test)]
mod tests {
    use std::io::{Read, Write};
    use std::net::TcpStream;

    use super::*;

    #[test]
    fn files_are_served_under_the_base_with_their_types() {
        let folder = std::env::temp_dir().join(format!("edgelab-server-{}", std::process::id()));
        fs::create_dir_all(&folder).unwrap();
        for name in ["page.wasm", "page.js", SERVICE_WORKER] {
            fs::write(folder.join(name), name).unwrap();
        }
        fs::write(folder.join("index.html"), r#"<html data-release="c0ffee"><body></body>"#).unwrap();
        let server = Server::bind(0, "/a/b/").unwrap().for_development(&folder);
        let address = server.listener.local_addr().unwrap();
        server.serve_in_background(folder.clone());
        for (path, expected) in [
            ("/a/b/", "content-type: text/html"),
            ("/a/b/", "location.reload()"),
            ("/a/b/release", "\r\n\r\nc0ffee"),
            ("/a/b/page.wasm", "content-type: application/wasm"),
            ("/a/b/page.js", "content-type: text/javascript"),
            ("/a/b/service-worker.js", "unregister"),
            ("/a/b/missing.js", "404 Not Found"),
            ("/page.js", "404 Not Found"),
        ] {
            let (mut stream, mut response) = (TcpStream::connect(address).unwrap(), String::new());
            write!(stream, "GET {path} HTTP/1.0\r\n\r\n").unwrap();
            stream.read_to_string(&mut response).unwrap();
            assert!(response.contains(expected), "{path}: {response}");
        }
        fs::remove_dir_all(folder).unwrap();
    }

    #[test]
    fn a_taken_port_is_named() {
        let first = Server::bind(0, "/").unwrap();
        let port = first.listener.local_addr().unwrap().port();
        let error = Server::bind(port, "/").err().unwrap();
        assert!(error.to_string().contains(&format!("port {port} is taken")));
    }
}
