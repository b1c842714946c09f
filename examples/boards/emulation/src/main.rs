//! Judges the recording of `runner/main.js`, on standard input. Its lines are:
//!
//! | Line | Meaning |
//! |---|---|
//! | `write HEX` | The firmware sent this on I2C, 8-bit address first. The emulated panel gets it |
//! | `play STEP` | This was done to the board. The simulator does the same |
//! | `compare lit`, `compare dark` | The two pictures must now agree, and the LED was in this state |

use std::{error::Error, io, process::ExitCode};

use dipkit::{
    emulator::{
        Picture,
        panel::{Module, PanelEmulator},
    },
    simulator::{Harness, Simulator},
};
use embedded_hal::i2c::I2c;
use lamp_screen::Lamp;

type Outcome<T = ()> = Result<T, Box<dyn Error>>;

struct Judge {
    panel: PanelEmulator,
    simulator: Harness<Lamp>,
    agreed: Vec<Picture>,
}

impl Judge {
    fn take(&mut self, line: &str) -> Outcome {
        match line.split_once(' ') {
            Some(("write", digits)) => self.write(&hex::decode(digits)?)?,
            Some(("play", step)) => _ = self.simulator.play(step),
            Some(("compare", led @ ("lit" | "dark"))) => self.compare(led == "lit")?,
            _ => return Err("this is no line of a recording".into()),
        }
        Ok(())
    }

    fn write(&mut self, bytes: &[u8]) -> Outcome {
        let (address, data) = bytes.split_first().ok_or("a write has no address")?;
        let outcome = self.panel.i2c().write(address >> 1, data);
        outcome.map_err(|error| format!("the panel refused a write: {error:?}").into())
    }

    fn compare(&mut self, is_led_lit: bool) -> Outcome {
        let expected = self.simulator.picture();
        if let Some(difference) = self.panel.glass().difference(&expected) {
            return Err(format!("the picture is not the simulator's: {difference}").into());
        }
        if let Some(diagnostic) = self.panel.take_diagnostics().first() {
            return Err(format!("the panel reports {diagnostic:?}").into());
        }
        if is_led_lit != self.simulator.screen().is_on() {
            return Err("the LED does not follow the Power switch".into());
        }
        if self.agreed.last() == Some(&expected) {
            return Err("the step changed no pixel, so it proves nothing".into());
        }
        self.agreed.push(expected);
        Ok(())
    }
}

/// Returns how many pictures agreed.
fn judge_standard_input() -> Outcome<usize> {
    let mut judge = Judge {
        panel: PanelEmulator::new(Module::SSD1306),
        simulator: Simulator::new(Lamp::new()).show_focus().harness(),
        agreed: Vec::new(),
    };
    for (line, number) in io::stdin().lines().zip(1..) {
        let outcome = judge.take(&line?);
        outcome.map_err(|error| format!("line {number}, step {}: {error}", judge.agreed.len()))?;
    }
    match judge.agreed.len() {
        0 => Err("the recording compares nothing".into()),
        count => Ok(count),
    }
}

fn main() -> ExitCode {
    match judge_standard_input() {
        Ok(count) => {
            println!("the Pico's {count} pictures are the simulator's");
            ExitCode::SUCCESS
        }
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}
