//! Feeds a run what a worker would send, and asks what the page would show.

mod hearing;
mod moving;
mod story;
