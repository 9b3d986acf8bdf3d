//! Views that the opening scene does not show. They are built once the rest of the page has been downloaded,
//! so that xtask/shrink.js can leave their code out of the first load.

use std::hint::black_box;

use edgelab_web::describe_exception;
use leptos::prelude::*;
use leptos::task::spawn_local;
use wasm_bindgen::prelude::*;

use crate::app::App;

// From www/boot.js.
#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_name = onSceneShown)]
    fn on_scene_shown();

    #[wasm_bindgen(catch, js_name = whenWhole)]
    async fn when_whole() -> Result<(), JsValue>;
}

#[derive(Clone, Copy)]
pub struct Later {
    is_whole: RwSignal<bool>,
}

impl Later {
    pub fn new(app: App) -> Self {
        let is_shown = Memo::new(move |_| !app.picture.read().frames.is_empty());
        Effect::new(move || {
            if is_shown.get() {
                on_scene_shown();
            }
        });
        let is_whole = RwSignal::new(false);
        spawn_local(async move {
            match when_whole().await {
                Ok(()) => is_whole.set(true),
                Err(error) => app.notice.set(Some(describe_exception(&error))),
            }
        });
        Self { is_whole }
    }

    pub fn view<V: IntoView + 'static>(self, view: impl Fn() -> V + Copy + Send + 'static) -> impl IntoView {
        // The pointer is where the module is cut, so the optimiser must not see through it.
        move || self.is_whole.get().then(|| untrack(|| black_box(build as fn(_) -> _)(view)))
    }
}

fn build<V: IntoView + 'static>(view: impl Fn() -> V) -> AnyView {
    view().into_any()
}
