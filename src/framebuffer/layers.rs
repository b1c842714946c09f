//! Which layers a framebuffer has, as a type, so that an absent one takes no memory.

use super::{clipboard::Clipboard, plane::Plane};

/// [`Graphic`], [`Lean`], [`WithBlink`], [`WithClipboard`] or [`AllLayers`].
pub trait Layers: Storage + Copy + core::fmt::Debug + 'static {}

/// Layers that include the blink layer.
#[diagnostic::on_unimplemented(
    message = "this framebuffer has no blink layer",
    note = "give it `WithBlink` or `AllLayers` as its third parameter"
)]
pub trait HasBlink: Layers {}

/// Layers that include the clipboard.
#[diagnostic::on_unimplemented(
    message = "this framebuffer has no clipboard",
    note = "give it `WithClipboard` or `AllLayers` as its third parameter"
)]
pub trait HasClipboard: Layers {}

/// The graphic layer alone.
#[derive(Clone, Copy, Debug)]
pub enum Graphic {}

/// The graphic layer alone, for a small chip.
///
/// The other framebuffers compare what a widget redraws with a copy on the stack, and send only the
/// bytes that differ. This one sends all of the area that is not plain ground. That takes less
/// stack, flash and time, and more bytes on the bus. The pictures are the same.
#[derive(Clone, Copy, Debug)]
pub enum Lean {}

/// The graphic layer and the blink layer.
#[derive(Clone, Copy, Debug)]
pub enum WithBlink {}

/// The graphic layer and the clipboard.
#[derive(Clone, Copy, Debug)]
pub enum WithClipboard {}

/// The graphic layer, the blink layer and the clipboard, as an eDIP has them.
#[derive(Clone, Copy, Debug)]
pub enum AllLayers {}

/// An optional layer is an array of no planes or one. Unnameable outside, which seals [`Layers`].
pub trait Storage {
    const IS_LEAN: bool = false;

    type BlinkPlane<const X: usize, const Y: usize>: Optional<Plane<X, Y>>;
    type ClipboardPlane<const X: usize, const Y: usize>: Optional<Clipboard<X, Y>>;
}

pub trait Optional<T>: AsRef<[T]> + AsMut<[T]> + Blank + Clone + Send + Sync {}

pub trait Blank {
    const BLANK: Self;
}

impl<T: Blank + Clone + Send + Sync, const N: usize> Optional<T> for [T; N] {}

impl<T: Blank, const N: usize> Blank for [T; N] {
    const BLANK: Self = [T::BLANK; N];
}

impl Storage for Graphic {
    type BlinkPlane<const X: usize, const Y: usize> = [Plane<X, Y>; 0];
    type ClipboardPlane<const X: usize, const Y: usize> = [Clipboard<X, Y>; 0];
}

impl Storage for Lean {
    const IS_LEAN: bool = true;

    type BlinkPlane<const X: usize, const Y: usize> = [Plane<X, Y>; 0];
    type ClipboardPlane<const X: usize, const Y: usize> = [Clipboard<X, Y>; 0];
}

impl Storage for WithBlink {
    type BlinkPlane<const X: usize, const Y: usize> = [Plane<X, Y>; 1];
    type ClipboardPlane<const X: usize, const Y: usize> = [Clipboard<X, Y>; 0];
}

impl Storage for WithClipboard {
    type BlinkPlane<const X: usize, const Y: usize> = [Plane<X, Y>; 0];
    type ClipboardPlane<const X: usize, const Y: usize> = [Clipboard<X, Y>; 1];
}

impl Storage for AllLayers {
    type BlinkPlane<const X: usize, const Y: usize> = [Plane<X, Y>; 1];
    type ClipboardPlane<const X: usize, const Y: usize> = [Clipboard<X, Y>; 1];
}

impl Layers for Graphic {}
impl Layers for Lean {}
impl Layers for WithBlink {}
impl Layers for WithClipboard {}
impl Layers for AllLayers {}
impl HasBlink for WithBlink {}
impl HasBlink for AllLayers {}
impl HasClipboard for WithClipboard {}
impl HasClipboard for AllLayers {}
