//! The ways in which a proof stops before it succeeds or fails.

use refute_logic::fallback::EngineError;

pub(crate) enum Halt {
    Budget,
    /// Prolog would have looped before it got here.
    Loop,
    /// An instantiation error.
    Unbound,
    Threw(Box<str>),
    /// Only the fallback can run this proof.
    Unsupported,
    /// A `clpfd` constraint that would have to wait for its variables, as only the fallback can.
    Delayed,
    Engine(EngineError),
}

impl Halt {
    #[cold]
    pub fn threw(message: impl Into<Box<str>>) -> Self {
        Self::Threw(message.into())
    }
}
