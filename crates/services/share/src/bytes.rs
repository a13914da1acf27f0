//! The content of a file as text, which JSON can hold.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Bytes(String);

impl Bytes {
    pub fn new(bytes: &[u8]) -> Self {
        Self(URL_SAFE_NO_PAD.encode(bytes))
    }

    pub fn get(&self) -> Vec<u8> {
        URL_SAFE_NO_PAD.decode(self.0.as_bytes()).unwrap_or_default()
    }
}
