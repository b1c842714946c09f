//! The character displays: their drivers, their emulators and the cell back end.

mod bus;
mod cells;
mod charset;
mod ea_dyn;
mod ea_ser;
mod hd44780;
mod hd44780_emulator;
mod ks0073;
mod own_i2c;
mod recovery;
mod rig;
mod screens;
