//! The core in a Web Worker. It obeys the page's orders, one after another.

mod answers;
mod classic;
mod clingo;
mod files;
mod homework;
mod host;
mod html;
mod platform;
mod post;
mod predictions;
mod qr;
mod rehearsal;
mod scryer;
mod search;

use std::cell::RefCell;

use refute_messages::{News, Order, Report, wire};
use wasm_bindgen::prelude::{JsValue, wasm_bindgen};

use answers::Desk;
use host::{report, tell};
use search::Unchecked;

#[derive(Default)]
struct Worker {
    unchecked: Option<Unchecked>,
    desk: Option<Desk>,
}

impl Worker {
    fn obey(&mut self, order: Order) {
        match order {
            Order::Learn(job) => {
                self.unchecked = search::run(job);
                tell(News::Searched);
            }
            Order::Rehearse(number) => self.obey(Order::Learn(rehearsal::job(number))),
            Order::Check => {
                if let Some(answer) = self.unchecked.take() {
                    answer.check();
                }
                tell(News::Checked);
            }
            Order::Open(job) => {
                // The old task goes first, so that two large ones are never held together.
                self.desk = None;
                self.desk = Some(Desk::open(job));
            }
            Order::Observe(lines) => {
                self.desk.iter_mut().for_each(|desk| desk.observe(&lines));
            }
            Order::Ask(request) => {
                let desk = self.desk.as_mut().ok_or_else(|| "No task is open.".to_owned());
                report(match desk.and_then(|desk| desk.answer(*request)) {
                    Ok(reply) => Report::Answer(Box::new(reply)),
                    Err(refusal) => Report::Refusal(refusal),
                });
            }
        }
    }
}

thread_local! {
    static WORKER: RefCell<Worker> = RefCell::default();
}

#[wasm_bindgen]
pub fn obey(order: JsValue) {
    match wire::read(order) {
        Ok(order) => WORKER.with_borrow_mut(|worker| worker.obey(order)),
        Err(cause) => report(Report::Unreadable(cause)),
    }
}

fn main() {
    std::panic::set_hook(Box::new(|panic| report(Report::Died(panic.to_string()))));
}
