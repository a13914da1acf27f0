//! The engines and the clock outside a browser.

use std::sync::LazyLock;
use std::time::Instant;

use refute_clingo::NativeClingo;
use refute_scryer::{Machine, Scryer};

use crate::Refute;
use crate::unstable::Platform;

static EPOCH: LazyLock<Instant> = LazyLock::new(Instant::now);

pub const NATIVE: Platform = Platform {
    first_clingo: || Box::new(NativeClingo::default()),
    second_clingo: || Box::new(NativeClingo::default()),
    fallback: |background| Box::new(Scryer::new(background, Box::<Machine>::default())),
    clock: || EPOCH.elapsed().as_secs_f64(),
    // Half of a modest laptop's memory.
    memory_bytes: 4_000_000_000,
};

impl Refute {
    /// With the clingo and the Scryer Prolog that are compiled in. Each starts on first need.
    pub fn native() -> Self {
        Self { platform: NATIVE }
    }
}
