//! What a run says on standard error, and why it fails.

use core::fmt::Display;
use std::{
    env, format,
    io::{self, Write},
    path::{Path, PathBuf},
    string::{String, ToString},
};

pub(super) enum Failure {
    /// Exit status 1.
    Input(String),
    /// Exit status 2.
    Usage(String),
}

impl Failure {
    pub fn at(path: impl AsRef<Path>, cause: impl Display) -> Self {
        Self::Input(format!("{}: {cause}", path.as_ref().display()))
    }
}

pub(super) fn program_name() -> String {
    let path = PathBuf::from(env::args_os().next().unwrap_or_default());
    path.file_stem().unwrap_or_default().display().to_string()
}

pub(super) fn warn(message: impl Display) {
    let _ = writeln!(io::stderr(), "{message}");
}
