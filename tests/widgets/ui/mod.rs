//! The `Ui` itself, on a bare framebuffer and a main loop that the test runs.

mod drawing;
mod failures;
mod focus;
mod handover;
mod holds;
mod labels;
mod mirrors;
mod names;
mod native;
mod parts;
mod popups;
mod probe;
mod queue;
mod rig;
mod scrolling;
mod timers;
mod touches;
