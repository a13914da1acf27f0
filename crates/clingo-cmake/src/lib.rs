//! What the build script of `clingo-sys` uses of the `cmake` crate, with the settings that it lacks.
//!
//! Environment variables in `.cargo/config.toml` would not do: `cargo install --git` ignores that file.

use std::path::Path;

pub struct Config;

impl Config {
    #[expect(clippy::new_ret_no_self, reason = "the caller goes on with the real builder")]
    pub fn new(source: impl AsRef<Path>) -> real_cmake::Config {
        let mut config = real_cmake::Config::new(source);
        // clingo 5.6 asks for CMake 3.1's behaviour, which CMake 4 no longer has.
        config.define("CMAKE_POLICY_VERSION_MINIMUM", "3.5");
        // Fedora and its kin would install into `lib64`, where `clingo-sys` does not look.
        config.define("CMAKE_INSTALL_LIBDIR", "lib");
        config
    }
}
