//! Displays with no framebuffer: what changed is drawn and sent a strip at a time.

mod canvas;
mod damage;
mod panel;
mod target;

pub use canvas::Strip;
pub use panel::StripPanel;
pub use target::StripTarget;
