//! The engines and the clock in a browser.

use refute::unstable::{BROWSER_MEMORY_BYTES, Platform};

use crate::clingo::WebClingo;
use crate::{host, scryer};

pub const BROWSER: Platform = Platform {
    first_clingo: || Box::new(WebClingo::First),
    second_clingo: || Box::new(WebClingo::Second),
    fallback: scryer::fallback,
    clock: host::seconds,
    memory_bytes: BROWSER_MEMORY_BYTES,
};
