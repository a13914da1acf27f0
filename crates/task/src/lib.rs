//! Turns the three texts into a checked [`Task`], or says what is wrong with them.

mod model;

pub use model::*;
