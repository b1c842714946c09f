//! A widget that goes from one `Ui` to another.

use dipkit::framebuffer::Framebuffer;
use dipkit::{Action, Group, Instant, Key, Layout, Screen, Ui, Widget, uses};

use super::probe::{Probe, probe};
use super::rig::FLUSH;

struct Grouped(Widget<Probe>, Group);

impl Screen for Grouped {
    fn layout(&mut self, ui: &mut impl Layout) {
        ui.group(self.1, |ui| _ = ui.add(&mut self.0));
    }
}

fn hand_to_a_new_ui(screen: &mut Grouped) {
    let mut ui: Ui<Framebuffer, _> = Ui::with_only(Framebuffer::new(), &FLUSH, uses::Popups);
    // Any input has it take the widgets in, which is quicker than drawing them.
    ui.input(screen, Key::Back, Instant::default());
}

#[test]
fn a_new_ui_tells_a_control_to_close_what_it_left_open_whatever_the_layout() {
    let mut screen = Grouped(probe(), Group::row());
    hand_to_a_new_ui(&mut screen);
    // A `Ui` marks its widgets with 16 bits of a hash of its first layout. This many layouts meet
    // nearly every mark, and none may pass for that of a `Ui` that has seen nothing yet.
    const LENGTHS: u16 = 512;
    for width in 0..LENGTHS {
        for height in 0..LENGTHS {
            screen.1 = Group::row().width(width).height(height);
            hand_to_a_new_ui(&mut screen);
        }
    }
    let told = &screen.0.control().actions;
    assert_eq!(told.len(), usize::from(LENGTHS).pow(2));
    assert!(told.iter().all(|&action| action == Action::Return));
}
