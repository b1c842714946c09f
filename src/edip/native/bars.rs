//! Bargraphs as the display's own.

use super::{
    Compiler,
    table::{Control, Kind},
};
use crate::{
    BarFace, BarStyle, Direction, Status,
    edip::{
        command::BarReport,
        op::Op,
        writer::{Full, corners},
    },
};

/// The display's type of bar, and its pattern or line width.
fn bar_type(style: BarStyle) -> Option<[u8; 2]> {
    Some(match style {
        BarStyle::Fill(pattern) => [0, pattern.number()],
        BarStyle::FramedFill(pattern) => [1, pattern.number()],
        BarStyle::Line(width) => [2, width.max(1)],
        BarStyle::FramedLine(width) => [3, width.max(1)],
        _ => return None,
    })
}

impl<const BUFFER: usize, const CONTROLS: usize> Compiler<BUFFER, CONTROLS> {
    pub(super) fn show_bar(&mut self, bar: &BarFace) {
        let kind = if bar.touch { Kind::TouchBar } else { Kind::Bar };
        // The display counts from 0, so any range with few enough steps will do.
        let span = u8::try_from(bar.start.abs_diff(bar.end)).unwrap_or(0);
        let native = (1..Control::UNKNOWN).contains(&span)
            && bar.status == Status::Normal
            && !self.shared
            && !bar.track().is_empty()
            && self.is_whole(bar.area);
        let level = bar.steps_reached(span.into()) as u8;
        let known = self.table.find(bar.area, kind);
        let is_current = known.as_ref().is_some_and(|known| known.is_current());
        if let Some(known) = known.filter(|_| native && is_current) {
            known.wanted = level;
            return;
        }
        let style = bar_type(bar.style).filter(|_| native);
        match self.take_place(bar.area, kind, style.is_some()).zip(style) {
            Some((mut control, style)) => {
                (control.start, control.detail) = (bar.start, u8::from(bar.end < bar.start));
                (control.wanted, control.shown) = (level, Control::UNKNOWN);
                self.attempt(|this| this.define_bar(control, bar, span, style));
            }
            None => {
                let mut bar = *bar;
                bar.previous = bar.previous.filter(|_| !is_current);
                bar.draw(self);
            }
        }
    }

    fn define_bar(
        &mut self,
        control: Control,
        bar: &BarFace,
        end: u8,
        [style, detail]: [u8; 2],
    ) -> Result<(), Full> {
        let op = match bar.direction {
            Direction::Right => Op::DefineBarRight,
            Direction::Left => Op::DefineBarLeft,
            Direction::Up => Op::DefineBarUp,
            Direction::Down => Op::DefineBarDown,
        };
        if bar.touch {
            self.out
                .set(&[(Op::SetBarReport, BarReport::OnChange as u8)])?;
        }
        self.make_blank(bar.area)?;
        let [left, top, right, bottom] = corners(bar.area);
        self.out.put(
            op,
            &[
                control.number,
                left,
                top,
                right,
                bottom,
                0,
                end,
                style,
                detail,
            ],
        )?;
        self.still_blank = false;
        if bar.touch {
            self.out.put(Op::DefineTouchBar, &[control.number])?;
        }
        self.record(control);
        Ok(())
    }
}
