//! A settings menu on the application's own struct, which is saved with postcard. A file in the
//! temporary folder stands for the EEPROM, so the values are back at the next start.
//!
//! `cargo run --example settings --features sdl` opens it in a window; `-- --help` lists the options.

mod screen;

use dipkit::simulator::Simulator;

fn main() -> std::process::ExitCode {
    let eeprom = std::env::temp_dir().join("dipkit-settings.bin");
    let stored = std::fs::read(&eeprom).unwrap_or_default();
    Simulator::new(screen::Kiln::load(&stored))
        .show_focus()
        .each_turn(move |kiln, _| {
            if let Some(bytes) = kiln.unsaved(&mut [0; screen::STORED_BYTES])
                && let Err(error) = std::fs::write(&eeprom, bytes)
            {
                eprintln!("cannot save to {}: {error}", eeprom.display());
            }
        })
        .run()
}
