//! Buttons, switches, radio buttons and menus as the display's own keys.

use super::{
    Compiler,
    draw::is_plain,
    table::{Control, Kind},
};
use crate::{
    Font, KeyFace, KeyKind, MenuFace, MenuList, Status,
    edip::{
        command::{MenuOpening, Plain, align_letter, direction_letter},
        op::Op,
        writer::{Full, Writer, corners},
    },
};

/// The code of every menu's first item. The key's own code, just before, says which menu it is.
pub(super) const FIRST_ITEM: u8 = 1;
/// The most pixels that the display puts between a menu's items.
const MAX_SPACING: i32 = 15;
/// The bytes of a menu key's definition, less its texts. A key's is a little shorter.
const DEFINITION_LEN: usize = 13;

fn slot(font: &Font) -> u8 {
    font.slot().unwrap_or(0)
}

fn spacing(list: &MenuList<'_>) -> i32 {
    list.row_height.saturating_sub(list.font.height())
}

/// Defines `key` with the code `down`, and the one after it for its release.
fn write_definition<const N: usize>(
    out: &mut Writer<N>,
    key: &KeyFace<'_>,
    menu: Option<&MenuFace<'_>>,
    down: u8,
) -> Result<(), Full> {
    let op = match (menu, key.kind) {
        (Some(_), _) => Op::DefineMenuKey,
        (None, KeyKind::Button) => Op::DefineKey,
        (None, _) => Op::DefineSwitch,
    };
    let start = out.begin(op, &corners(key.area));
    out.extend(&[down, down | 1]);
    if let Some(menu) = menu {
        out.extend(&[FIRST_ITEM, direction_letter(menu.direction)]);
    }
    out.extend(&[align_letter(key.align)]);
    let sink = &mut |byte| out.extend(&[byte]);
    Plain::new(key.label, slot(key.font)).emit(false, sink);
    if let Some(MenuFace { list, .. }) = menu {
        for item in list.items {
            sink(b'|');
            Plain::new(item, slot(list.font)).emit(false, sink);
        }
    }
    sink(0);
    out.end(start)
}

fn set_key_look<const N: usize>(out: &mut Writer<N>, key: &KeyFace<'_>) -> Result<(), Full> {
    out.set(&[
        (Op::SetSpaceWidth, 0),
        (Op::SetLabelZoom, 1),
        (Op::SetLabelAngle, 0),
        (Op::InvertOnTouch, 1),
    ])?;
    out.set(&[
        (Op::SetLabelFont, slot(key.font)),
        (Op::SetKeyFrame, key.frame.number()),
    ])
}

fn set_menu_look<const N: usize>(out: &mut Writer<N>, list: &MenuList<'_>) -> Result<(), Full> {
    out.set(&[
        (Op::SetMenuZoom, 1),
        (Op::SetMenuAngle, 0),
        (Op::SetMenuOpening, MenuOpening::Automatic as u8),
    ])?;
    out.set(&[
        (Op::SetMenuFont, slot(list.font)),
        (Op::SetMenuSpacing, spacing(list) as u8),
    ])
}

impl<const BUFFER: usize, const CONTROLS: usize> Compiler<BUFFER, CONTROLS> {
    pub(super) fn show_key(&mut self, key: &KeyFace<'_>, menu: Option<&MenuFace<'_>>) {
        let kind = match (menu, key.kind) {
            (Some(_), _) => Kind::Menu,
            (None, KeyKind::Button) => Kind::Button,
            (None, KeyKind::Radio { .. }) => Kind::Radio,
            (None, _) => Kind::Switch,
        };
        // A button or menu that the display did not press itself is the host's to draw.
        let latches = matches!(kind, Kind::Switch | Kind::Radio);
        let pressed = self.pressed_key();
        let runnable = key.status == Status::Normal && !self.shared && self.can_frame(key.area);
        if runnable
            && let Some(known) = self.table.find(key.area, kind)
            && known.is_current()
            && (latches || !key.on || pressed == Some(known.number))
        {
            known.wanted = u8::from(latches && key.on);
            return self.displace_rivals(key, kind);
        }
        let native = runnable && (latches || !key.on) && self.can_define_key(key, menu);
        match self.take_place(key.area, kind, native) {
            Some(control) => _ = self.attempt(|this| this.define_key(control, key, menu)),
            None => key.draw(self),
        }
        self.displace_rivals(key, kind);
    }

    /// States may be sent before the rest of a radio group has been shown. An earlier choice that
    /// still counted as wanted would then switch this key off.
    fn displace_rivals(&mut self, key: &KeyFace<'_>, kind: Kind) {
        if key.on
            && let Some(&mut chosen) = self.table.find(key.area, kind)
            && chosen.is_current()
        {
            for other in &mut self.table.controls {
                if !other.is(&chosen) && other.shares_group(&chosen) {
                    other.wanted = 0;
                }
            }
        }
    }

    fn can_define_key(&self, key: &KeyFace<'_>, menu: Option<&MenuFace<'_>>) -> bool {
        let (room, items) = (
            key.label_area(),
            menu.map_or(&[][..], |menu| menu.list.items),
        );
        let add = |length: usize, item: &&str| length.saturating_add(item.len()).saturating_add(1);
        let length = items
            .iter()
            .fold(DEFINITION_LEN.saturating_add(key.label.len()), add);
        length <= self.out.longest()
            && self.can_label(key.label, key.font)
            && key.font.width(key.label) <= room.width()
            && key.font.height() <= room.height()
            && menu.is_none_or(|menu| self.can_open(menu))
    }

    /// The datasheet has no escapes for the markup in a label or a menu.
    fn can_label(&self, text: &str, font: &Font) -> bool {
        let plain = |character| is_plain(character, font, self.out.model, false);
        font.slot().is_some() && text.chars().all(plain)
    }

    /// Whether the display would open the list just as the widget has it.
    fn can_open(
        &self,
        MenuFace {
            key,
            direction,
            list,
            ..
        }: &MenuFace<'_>,
    ) -> bool {
        let (spacing, items, font) = (spacing(list), list.items, list.font);
        let own = MenuList::beside(
            key.area,
            *direction,
            items,
            font,
            spacing as u8,
            self.bounds,
        );
        (0..=MAX_SPACING).contains(&spacing)
            && own.area == list.area
            && self.bounds.encloses(list.area)
            && !list.area.overlaps(key.area)
            && !list.area.overlaps(self.popups.notice)
            && !items.is_empty()
            && items
                .iter()
                .all(|item| !item.is_empty() && self.can_label(item, font))
    }

    fn define_key(
        &mut self,
        mut control: Control,
        key: &KeyFace<'_>,
        menu: Option<&MenuFace<'_>>,
    ) -> Result<(), Full> {
        set_key_look(&mut self.out, key)?;
        if let Some(menu) = menu {
            set_menu_look(&mut self.out, &menu.list)?;
        }
        let group = match key.kind {
            KeyKind::Radio { group } => self.table.group_number(group),
            _ => 0,
        };
        if matches!(control.kind, Kind::Switch | Kind::Radio) {
            self.out.set(&[(Op::SetRadioGroup, group)])?;
        }
        self.make_blank(key.area)?;
        write_definition(&mut self.out, key, menu, control.down_code())?;
        (control.detail, control.wanted, control.shown) = (group, key.on.into(), 0);
        self.record(control);
        Ok(())
    }
}
