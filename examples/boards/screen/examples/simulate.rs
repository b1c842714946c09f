//! The lamp on a PC: `cargo run --example simulate -F dipkit/sdl -- --size 72x40`.

fn main() -> std::process::ExitCode {
    dipkit::simulator::run(lamp_screen::Lamp::new())
}
