//! The page. It renders a run's events and never computes one: the workers do that.

mod browser;
mod glue;
mod reactive;
mod state;
mod views;
mod workers;

use refute_words as words;

fn main() {
    console_error_panic_hook::set_once();
    leptos::mount::mount_to_body(|| {
        let app = state::State::create();
        let page = views::page(app);
        app.start();
        page
    });
}
