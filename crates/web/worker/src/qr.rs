//! The QR code of a link.

use qrcode::{Color, EcLevel, QrCode};

/// The blank border that scanners need, in modules.
const QUIET_ZONE: usize = 4;
const TOO_LONG: &str =
    "The link is too long for a QR code. One to an unedited task of the picker is short.";

/// The length of its side, and the SVG path of its dark squares.
pub fn qr_code(url: &str) -> Result<(usize, String), &'static str> {
    let code = QrCode::with_error_correction_level(url, EcLevel::L).map_err(|_| TOO_LONG)?;
    let (width, colours) = (code.width(), code.to_colors());
    let square = |at| format!("M{},{}h1v1h-1z", at % width + QUIET_ZONE, at / width + QUIET_ZONE);
    let path = (0..colours.len()).filter(|&at| colours[at] == Color::Dark).map(square).collect();
    Ok((width + 2 * QUIET_ZONE, path))
}
