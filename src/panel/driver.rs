//! A page-addressed panel with its framebuffer.

use core::{convert::Infallible, ops::Range};

use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, primitives::Rectangle};

use super::{
    BlockingInterface, Interface, Model, Payload,
    schedule::Step,
    session::{Scratch, Session},
};
use crate::{
    Backend, BlockingBackend, Input, Instant,
    framebuffer::{Framebuffer, Graphic, Layers, Run},
};
#[cfg(feature = "async")]
use {super::AsyncInterface, crate::AsyncBackend};

/// An SSD1306 or another page-addressed [`Model`], which is sent only the bytes that changed.
/// It is a back end for a [`Ui`](crate::Ui), and by itself a `DrawTarget`.
///
/// Only [`flush`](Self::flush) uses the bus. The first one sets the controller up, writes the
/// whole picture and then switches the display on. `X`, `Y` and `L` are those of the [`Framebuffer`].
#[derive(Debug)]
pub struct Panel<I, const X: usize = 16, const Y: usize = 8, L: Layers = Graphic> {
    pub(super) interface: I,
    pub(super) session: Session,
    pub(super) framebuffer: Framebuffer<X, Y, L>,
}

impl<I: Interface, const X: usize, const Y: usize> Panel<I, X, Y> {
    /// A panel with the graphic layer alone. Its framebuffer has the tiles that the model's type
    /// names: 128x64 pixels, or more for a model that needs more.
    #[inline(always)]
    pub const fn new(interface: I, model: Model<X, Y>) -> Self {
        Self::sized(interface, model.with_tiles())
    }
}

impl<I: Interface, const X: usize, const Y: usize, L: Layers> Panel<I, X, Y, L> {
    /// A panel with another framebuffer: `Panel::<_, 16, 4>::sized(i2c, Model::SSD1306_128X32)`
    /// takes half the RAM. Glass beyond the framebuffer's tiles is never written.
    /// A model of more than 128x64 is passed as `model.with_tiles()`.
    #[inline(always)]
    pub const fn sized(interface: I, model: Model) -> Self {
        Self {
            interface,
            session: Session::new(model),
            framebuffer: Framebuffer::with_size(model.width as i32, model.height as i32),
        }
    }

    /// The picture.
    pub const fn framebuffer(&self) -> &Framebuffer<X, Y, L> {
        &self.framebuffer
    }

    /// The picture, to draw on.
    pub const fn framebuffer_mut(&mut self) -> &mut Framebuffer<X, Y, L> {
        &mut self.framebuffer
    }

    /// Sets the contrast from the next flush on. The LCD controllers have 64 steps, each 4 apart,
    /// and the PCD8544 has 128.
    pub fn set_contrast(&mut self, contrast: u8) {
        self.session.set_contrast(contrast);
    }

    /// Shows the negative of the picture from the next flush on.
    pub fn set_inverted(&mut self, inverted: bool) {
        self.session.set_inverted(inverted);
    }

    /// Turns the picture by half a turn from the next flush on, which sends all of it.
    /// The PCD8544 cannot do this: turn its framebuffer instead.
    pub fn set_flipped(&mut self, flipped: bool) {
        if self.session.set_flipped(flipped) {
            self.framebuffer.mark_all_changed();
        }
    }

    /// Switches the display on or off at the next flush. It keeps its picture while it is off.
    pub fn set_on(&mut self, on: bool) {
        self.session.set_on(on);
    }

    /// Makes the next flush start afresh. Call it after the panel was reset or lost its supply.
    pub fn restart(&mut self) {
        self.session.schedule.restart();
        self.framebuffer.mark_all_changed();
    }

    /// Makes the next flush send the set-up and the whole picture, without switching the display
    /// off. That repairs a panel that may have lost them, and does not show on a healthy one.
    pub fn refresh(&mut self) {
        self.session.schedule.refresh();
    }

    /// Gives the interface back.
    pub fn release(self) -> I {
        self.interface
    }

    /// Sends what changed. After an error, the next flush also [refreshes](Self::refresh) the panel.
    #[inline]
    pub fn flush(&mut self) -> Result<(), I::Error>
    where
        I: BlockingInterface,
    {
        if self.is_due() { self.send() } else { Ok(()) }
    }

    #[inline(never)]
    fn send(&mut self) -> Result<(), I::Error>
    where
        I: BlockingInterface,
    {
        while let Some(step) = self.next_step() {
            if step == Step::Pixels {
                self.send_run()?;
            } else {
                let mut scratch = Scratch::default();
                let commands = self.session.spell(step, &mut scratch);
                self.interface.write(Payload::Commands, commands)?;
            }
            self.finish(step);
        }
        Ok(())
    }

    fn send_run(&mut self) -> Result<(), I::Error>
    where
        I: BlockingInterface,
    {
        let (run, mut address) = self.next_run();
        let interface = &mut self.interface;
        interface.write_in_place(Payload::Commands, &mut address)?;
        if Framebuffer::<X, Y, L>::LENDS {
            self.framebuffer.lend(run, |bytes| {
                interface.write_in_place(Payload::Pixels, bytes)
            })?;
        } else {
            interface.write(Payload::Pixels, self.framebuffer.bytes(run))?;
        }
        self.framebuffer.mark_first_sent(run);
        Ok(())
    }

    /// As [`flush`](Self::flush). If it is cancelled, that counts as an error.
    #[cfg(feature = "async")]
    pub async fn flush_async(&mut self) -> Result<(), I::Error>
    where
        I: AsyncInterface,
    {
        if !self.is_due() {
            return Ok(());
        }
        let mut scratch = Scratch::default();
        while let Some(step) = self.next_step() {
            if step == Step::Pixels {
                let (run, [_, address @ ..]) = self.next_run();
                self.interface.write(Payload::Commands, &address).await?;
                self.interface
                    .write(Payload::Pixels, self.framebuffer.bytes(run))
                    .await?;
                self.framebuffer.mark_first_sent(run);
            } else {
                let commands = self.session.spell(step, &mut scratch);
                self.interface.write(Payload::Commands, commands).await?;
            }
            self.finish(step);
        }
        Ok(())
    }

    #[inline(always)]
    fn is_due(&self) -> bool {
        self.session.schedule.is_due() | self.framebuffer.has_changes()
    }

    fn next_step(&mut self) -> Option<Step> {
        self.session.schedule.begin(self.framebuffer.has_changes())
    }

    /// What a `Pixels` step sends, and its [address](Session::address).
    #[inline(always)]
    fn next_run(&self) -> (Run, [u8; 4]) {
        let run = self.framebuffer.first_change(I::RUN_COST);
        let Range { start, end } = run.columns();
        let end = end.min(start + self.session.schedule.longest_run());
        let address = self.session.address(run.page() as u8, start as u8);
        (Run::new(run.page(), start..end), address)
    }

    fn finish(&mut self, step: Step) {
        self.session.schedule.finish(step);
        if step.loses_picture() {
            self.framebuffer.mark_all_changed();
        }
    }

    #[inline(always)]
    fn keep_time(&mut self, now: Instant) {
        if self.interface.poll_refresh(now) {
            self.refresh();
        }
    }
}

impl<I: Interface, const X: usize, const Y: usize, L: Layers> Backend for Panel<I, X, Y, L> {
    type Canvas = Framebuffer<X, Y, L>;
    type Error = I::Error;

    fn canvas(&mut self) -> &mut Self::Canvas {
        &mut self.framebuffer
    }

    fn next_poll(&self, now: Instant) -> Option<u32> {
        self.interface.next_refresh(now)
    }
}

impl<I: BlockingInterface, const X: usize, const Y: usize, L: Layers> BlockingBackend
    for Panel<I, X, Y, L>
{
    #[inline(always)]
    fn poll(&mut self, now: Instant) -> Result<Option<Input>, I::Error> {
        self.keep_time(now);
        Ok(None)
    }

    fn flush(&mut self) -> Result<(), I::Error> {
        self.flush()
    }
}

#[cfg(feature = "async")]
impl<I: AsyncInterface, const X: usize, const Y: usize, L: Layers> AsyncBackend
    for Panel<I, X, Y, L>
{
    async fn poll(&mut self, now: Instant) -> Result<Option<Input>, I::Error> {
        self.keep_time(now);
        Ok(None)
    }

    async fn flush(&mut self) -> Result<(), I::Error> {
        self.flush_async().await
    }
}

impl<I, const X: usize, const Y: usize, L: Layers> OriginDimensions for Panel<I, X, Y, L> {
    fn size(&self) -> Size {
        self.framebuffer.size()
    }
}

impl<I, const X: usize, const Y: usize, L: Layers> DrawTarget for Panel<I, X, Y, L> {
    type Color = BinaryColor;
    type Error = Infallible;

    fn draw_iter<P>(&mut self, pixels: P) -> Result<(), Infallible>
    where
        P: IntoIterator<Item = Pixel<BinaryColor>>,
    {
        self.framebuffer.draw_iter(pixels)
    }

    fn fill_contiguous<C>(&mut self, area: &Rectangle, colors: C) -> Result<(), Infallible>
    where
        C: IntoIterator<Item = BinaryColor>,
    {
        self.framebuffer.fill_contiguous(area, colors)
    }

    fn fill_solid(&mut self, area: &Rectangle, color: BinaryColor) -> Result<(), Infallible> {
        self.framebuffer.fill_solid(area, color)
    }
}
