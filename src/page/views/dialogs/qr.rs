//! A link as a QR code.

use std::fmt::Write;

use leptos::prelude::*;
use qrcodegen::{QrCode, QrCodeEcc};

use crate::browser;

/// The white border that scanners need, in modules.
const QUIET_ZONE: i32 = 4;
/// A phone resolves a finer code than this only from nearby.
const MOST_MODULES_FROM_AFAR: i32 = 69;

fn dark_runs(code: &QrCode) -> String {
    let mut path = String::new();
    for y in 0..code.size() {
        for x in (0..code.size()).filter(|&x| code.get_module(x, y) && !code.get_module(x - 1, y)) {
            let length = (x..).take_while(|&x| code.get_module(x, y)).count();
            let _ = write!(path, "M{x} {y}h{length}v1h-{length}z");
        }
    }
    path
}

fn caption() -> &'static str {
    match browser::is_on_this_device() {
        true => "This link opens only on this device. Click to close.",
        false => "Scan it to open this on your phone. Click to close.",
    }
}

/// Black on white in both themes. The least error correction gives the largest modules, and a screen has no stains.
pub fn qr_code(address: &str, enlarged: RwSignal<bool>) -> AnyView {
    let Ok(code) = QrCode::encode_text(address, QrCodeEcc::Low) else {
        return view! { <p class="qr hint">"This link is too long for a QR code."</p> }.into_any();
    };
    let side = code.size() + 2 * QUIET_ZONE;
    let is_fine = code.size() > MOST_MODULES_FROM_AFAR;
    view! {
        <div class="qr" class:enlarged=move || enlarged.get()>
            <button on:click=move |_| enlarged.update(|enlarged| *enlarged = !*enlarged)>
                <svg
                    role="img"
                    aria-label="QR code"
                    viewBox=format!("-{QUIET_ZONE} -{QUIET_ZONE} {side} {side}")
                >
                    <path d=dark_runs(&code) />
                </svg>
                <span>{move || if enlarged.get() { caption() } else { "Show it large" }}</span>
            </button>
            {is_fine
                .then(|| {
                    view! {
                        <p class="hint">"A long link makes a fine code, which scans only from nearby."</p>
                    }
                })}
        </div>
    }
    .into_any()
}
