//! Makes any HAL's UART fit an eDIP, an EA SER or an EA DYN.
//!
//! The drivers take the traits of embedded-io 0.7. Wrap a port that has others:
//!
//! | The port has | Pass |
//! |---|---|
//! | A receiving and a sending half | [`Halves::new(rx, tx)`](Halves) |
//! | The serial traits of embedded-hal-nb | [`Nb::new(port)`](Nb) |
//! | The traits of embedded-io 0.6, blocking or async | [`Io06::new(port)`](Io06) |
//! | Only methods of its own | [`Methods::new(port, read, write)`](Methods) |
//! | Only async traits, and the driver blocks | `Blocking::new(port)`, with the feature `async` |
//! | Only blocking traits, and the driver is async | `Yielding::new(port)`, with the feature `async` |
//!
//! They nest:
//!
//! ```
//! use dipkit::edip::{Model, Native, bus::Serial};
//! use dipkit::uart::{Halves, Nb};
//! # use embedded_hal_nb::serial::{Read, Write};
//! # fn wire(rx: impl Read, tx: impl Write, delay: impl embedded_hal::delay::DelayNs) {
//!
//! let port = Halves::new(Nb::new(rx), Nb::new(tx));
//! let mut display = Native::new(Serial::new(port, delay), Model::Edip128);
//! # let _ = dipkit::BlockingBackend::flush(&mut display);
//! # }
//! ```

#[cfg(feature = "async")]
mod blocking;
mod error;
mod halves;
mod io06;
mod lookahead;
mod methods;
mod nb;
#[cfg(feature = "async")]
mod yielding;

#[cfg(feature = "async")]
pub use blocking::Blocking;
pub use error::{HalfError, PortError};
pub use halves::Halves;
pub use io06::Io06;
pub use methods::Methods;
pub use nb::Nb;
#[cfg(feature = "async")]
pub use yielding::Yielding;
