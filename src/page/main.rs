//! The page. It draws what the worker sends, and holds no simulation itself.
//!
//! `views` use `widgets`, and both use `state`.

mod browser;
mod format;
mod state;
mod theme;
mod views;
mod widgets;

fn main() {
    std::panic::set_hook(Box::new(|panic| browser::show_fatal_error(&panic.to_string())));
    browser::hide_start_screen();
    leptos::mount::mount_to_body(views::Page);
}
