//! The prover against other Prologs. One binary, as each links Scryer.

mod dialect;
mod differential;
mod joins;
mod sensitivity;

use refute_scryer::{Machine, Scryer};
use refute_task::Background;

fn scryer(background: &Background) -> Scryer {
    Scryer::new(background, Box::<Machine>::default())
}
