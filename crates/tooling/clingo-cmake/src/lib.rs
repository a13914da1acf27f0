//! What the build script of `clingo-sys` uses of the `cmake` crate, with the settings that it lacks.
//!
//! `cargo install` lets a patch neither wrap the crate that it replaces nor, with `--git`, take
//! environment variables from `.cargo/config.toml`. So this runs CMake itself.

use std::env;
use std::path::{Path, PathBuf};
use std::process::Command;

pub struct Config {
    configure: Command,
}

impl Config {
    pub fn new(source: impl AsRef<Path>) -> Self {
        let mut config = Self { configure: cmake() };
        config.configure.arg("-S").arg(source.as_ref());
        // clingo 5.6 asks for CMake 3.1's behaviour, which CMake 4 no longer has.
        config.define("CMAKE_POLICY_VERSION_MINIMUM", "3.5");
        // Fedora and its kin would install into `lib64`, where `clingo-sys` does not look.
        config.define("CMAKE_INSTALL_LIBDIR", "lib");
        config.define("CMAKE_BUILD_TYPE", "Release");
        config.define("CMAKE_POSITION_INDEPENDENT_CODE", "ON");
        config
    }

    pub fn very_verbose(&mut self, is_verbose: bool) -> &mut Self {
        self.define("CMAKE_VERBOSE_MAKEFILE", if is_verbose { "ON" } else { "OFF" })
    }

    pub fn define(&mut self, name: &str, value: &str) -> &mut Self {
        self.configure.arg(format!("-D{name}={value}"));
        self
    }

    /// Builds and installs, and returns where.
    pub fn build(&mut self) -> PathBuf {
        let prefix = PathBuf::from(env::var_os("OUT_DIR").expect("Cargo sets OUT_DIR"));
        let folder = prefix.join("build");
        self.define("CMAKE_INSTALL_PREFIX", &prefix.to_string_lossy());
        run(self.configure.arg("-B").arg(&folder));

        let jobs = env::var("NUM_JOBS").unwrap_or_else(|_| "1".into());
        let options = ["--target", "install", "--config", "Release", "--parallel", &jobs];
        run(cmake().arg("--build").arg(&folder).args(options));
        prefix
    }
}

fn cmake() -> Command {
    Command::new(env::var_os("CMAKE").unwrap_or_else(|| "cmake".into()))
}

fn run(command: &mut Command) {
    match command.status() {
        Ok(status) => assert!(status.success(), "{command:?} failed: {status}"),
        Err(error) => panic!("clingo is built with CMake, which could not be run: {error}"),
    }
}
