//! The browser's timers, events and clock, through gloo. Closures are boxed, so that each of these
//! weighs on the first download once.

pub mod files;
pub mod storage;

use std::cell::RefCell;
use std::time::Duration;

use gloo_events::{EventListener, EventListenerOptions, EventListenerPhase};
use gloo_timers::callback::Timeout;
use gloo_timers::future::sleep;
use leptos::prelude::window;
use send_wrapper::SendWrapper;
use wasm_bindgen::JsCast;
use web_sys::{BeforeUnloadEvent, Element, Event, EventTarget};

use crate::reactive::spawn_local;

/// For the browser's own objects. Leptos asks for `Send`, though the page has one thread.
pub type Local<T> = SendWrapper<RefCell<T>>;

pub fn local<T: Default>() -> Local<T> {
    SendWrapper::new(RefCell::default())
}

/// In milliseconds.
pub fn now() -> f64 {
    window().performance().map_or(0.0, |it| it.now())
}

/// It starts with the time, in milliseconds since 1970.
pub fn new_id() -> String {
    format!("{}-{:x}", js_sys::Date::now() as u64, (js_sys::Math::random() * 1e9) as u32)
}

/// Dropping the timer calls it off. A wait is cut to the 24 days that a browser can count.
pub fn timer(wait: Duration, action: impl FnOnce() + 'static) -> Timeout {
    let milliseconds = wait.as_millis().min(i32::MAX as u128) as u32;
    Timeout::new(milliseconds, Box::new(action) as Box<dyn FnOnce()>)
}

/// It cannot be called off.
pub fn after(wait: Duration, action: impl FnOnce() + 'static) {
    fn boxed(wait: Duration, action: Box<dyn FnOnce()>) {
        let waited = sleep(wait);
        spawn_local(async {
            waited.await;
            action();
        });
    }
    boxed(wait, Box::new(action));
}

type Action = Box<dyn FnMut(&Event)>;

fn listener(
    target: &EventTarget,
    name: &'static str,
    phase: EventListenerPhase,
    action: Action,
) -> EventListener {
    // A passive listener, which is gloo's default, could not prevent the browser's own action.
    let options = EventListenerOptions { phase, passive: false };
    EventListener::new_with_options(target, name, options, action)
}

/// Listens until the listener is dropped.
pub fn listen(
    target: &EventTarget,
    name: &'static str,
    action: impl FnMut(&Event) + 'static,
) -> EventListener {
    listener(target, name, EventListenerPhase::Bubble, Box::new(action))
}

/// Listens to the window for good.
pub fn on(name: &'static str, action: impl FnMut(&Event) + 'static) {
    listen(&window(), name, action).forget();
}

/// The same, but it hears an event before the element that it is for.
pub fn intercept(name: &'static str, action: impl FnMut(&Event) + 'static) {
    listener(&window(), name, EventListenerPhase::Capture, Box::new(action)).forget();
}

/// The element that the event is for, or the nearest around it, that the selector matches.
pub fn closest(event: &Event, selector: &str) -> Option<Element> {
    event.target()?.dyn_ref::<Element>()?.closest(selector).ok()?
}

pub fn warn_before_leaving(would_lose_work: impl Fn() -> bool + 'static) {
    on("beforeunload", move |event| {
        if would_lose_work() {
            event.prevent_default();
            // Older browsers look at this instead.
            event.unchecked_ref::<BeforeUnloadEvent>().set_return_value("true");
        }
    });
}
