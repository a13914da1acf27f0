//! Messages as the JavaScript values that `postMessage` carries.

use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_wasm_bindgen::Serializer;
use wasm_bindgen::JsValue;

/// A count of programs may be too large for a JavaScript number.
const SERIALIZER: Serializer = Serializer::new().serialize_large_number_types_as_bigints(true);

pub fn write(message: &impl Serialize) -> JsValue {
    message.serialize(&SERIALIZER).expect("a message is plain data")
}

pub fn read<T: DeserializeOwned>(message: JsValue) -> Result<T, String> {
    serde_wasm_bindgen::from_value(message).map_err(|error| error.to_string())
}
