//! `Ui::locate` finds only what a finger could reach, and where it shows.

use dipkit::{
    Bar, Bitmap, Button, Canvas, Control, Dialog, Layout, LinkMode, Look, Point, RadioGroup, Rect,
    Screen, Widget,
};

use super::rig::{Page, Rig};
use crate::support::Both;

/// The labels that the simulator lists as in view.
fn suggested(rig: &mut Rig<impl Screen>) -> Vec<String> {
    let mut labels = Vec::new();
    rig.ui
        .each_label(&mut rig.screen, &mut |label| labels.push(label.to_owned()));
    labels
}

#[test]
fn a_key_beneath_a_dialog_is_neither_found_nor_suggested() {
    let mut rig = Rig::new(Both(Button::new("Go"), Dialog::new("Sure?", &["OK"])));
    assert!(rig.locate("Go").is_some());
    assert_eq!(rig.edit(|screen| screen.1.open()).locate("Go"), None);
    assert_eq!(suggested(&mut rig), ["Sure?", "OK"]);
}

#[test]
fn the_name_of_a_widget_is_suggested_only_while_it_is_in_view() {
    let names = ["Top", "Hidden", "Middle", "Bottom"];
    let bars = names.map(|name| Bar::new(name, 0..=9, 0).width(60).height(40));
    let mut rig = Rig::new(Page::of(bars));
    rig.edit(|page| page.rows[1].set_hidden(true));
    assert_eq!(suggested(&mut rig), ["Top", "Middle"]);
    assert_eq!(suggested(rig.swipe(40)), ["Middle", "Bottom"]);
}

#[test]
fn an_option_that_has_scrolled_behind_the_header_is_not_found() {
    let options: [&[&str]; 3] = [&["Top"], &["A"], &["B"]];
    let [header, first, second] = options.map(|labels| RadioGroup::new(labels, 0).width(60));
    let mut rig = Rig::new(Page::of([first, second.height(80)]).under(header));
    assert!(rig.locate("A").is_some());
    assert_eq!(rig.swipe(16).locate("A"), None);
}

struct IconAndText;

impl Control for IconAndText {
    const INTERACTIVE: bool = true;

    fn draw(&self, canvas: &mut impl Canvas, look: &Look) {
        let icon = Bitmap::from_rows(32, 1, &[0xFF; 4]);
        canvas.blit(Point::zero(), icon, LinkMode::Set);
        let after = Point::new(canvas.bitmap_bounds(icon).right(), 0);
        canvas.text(after, "Go", look.font, LinkMode::Set);
    }
}

#[test]
fn a_text_that_a_control_draws_after_an_icon_is_found_there() {
    let found = Rig::new(Widget::custom(IconAndText)).locate("Go").unwrap();
    assert!(Rect::new(32, 0, 12, 10).contains(found));
}

dipkit::languages! {
    enum Language { English = "English", German = "Deutsch" }

    mod text {
        LEVEL = ["Level", "Pegel"];
    }
}

struct InGerman(Bar);

impl Screen for InGerman {
    fn layout(&mut self, ui: &mut impl Layout) {
        ui.language(Language::German).add(&mut self.0);
    }
}

#[test]
fn a_widget_that_shows_no_text_is_found_by_its_constant_and_by_its_translation() {
    let mut rig = Rig::new(InGerman(Bar::new(text::LEVEL, 0..=9, 0)));
    for name in [text::LEVEL, "Pegel"] {
        assert_eq!(rig.locate(name), Some(rig.screen.0.area().center()));
    }
}
