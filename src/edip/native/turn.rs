//! Turns the screen, which the host must do itself for an eDIP240.

use super::Compiler;
use crate::{
    Point, Rect, Rotation,
    edip::{Model, area::Area},
    framebuffer::{inverse, turn_area},
};

/// Behind pointers, so that a program which never sets an orientation does not link them.
#[derive(Debug)]
pub(super) struct Turn {
    to_display: fn(Rotation, Area) -> Area,
    to_screen: fn(Rotation, Point) -> Point,
}

const GLASS: Rect = {
    let size = Model::Edip240.size();
    Rect::new(0, 0, size.width as i32, size.height as i32)
};

static BY_HOST: Turn = Turn {
    to_display: |rotation, area| {
        let screen = turn_area(rotation, GLASS, GLASS);
        Area::of(&turn_area(rotation, screen, area.rect()))
    },
    to_screen: |rotation, Point { x, y }| {
        turn_area(inverse(rotation), GLASS, Rect::new(x, y, 1, 1)).top_left()
    },
};

impl<const BUFFER: usize, const CONTROLS: usize> Compiler<BUFFER, CONTROLS> {
    pub(super) fn set_orientation(&mut self, orientation: Rotation) {
        let (model, glass) = (self.out.model, self.out.model.glass().rect());
        self.orientation = orientation;
        self.turn = (model.is_240() && orientation != Rotation::Deg0).then_some(&BY_HOST);
        self.bounds = Area::of(&turn_area(orientation, glass, glass));
        self.clip = self.bounds;
    }

    /// Whether the host must turn the picture, and so draw all of it.
    pub(super) fn is_turned(&self) -> bool {
        self.turn.is_some()
    }

    /// Where an area of the screen is in the display's coordinates.
    pub(super) fn to_display(&self, area: Area) -> Area {
        self.turn
            .map_or(area, |turn| (turn.to_display)(self.orientation, area))
    }

    /// Where a point in the display's coordinates is on the screen.
    pub(super) fn to_screen(&self, point: Point) -> Point {
        self.turn
            .map_or(point, |turn| (turn.to_screen)(self.orientation, point))
    }
}
