//! Emulated displays, which see only the bytes on the wire.
//!
//! Each shows its glass as a [`Picture`].

pub mod character;
pub mod edip;
pub mod edip_bus;
pub mod panel;
mod picture;
pub mod st7920;

pub use picture::{Palette, Picture, PictureError};
