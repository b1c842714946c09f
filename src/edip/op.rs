//! The commands that the back ends send, by their letters.
//!
//! A back end's arguments are in range by construction, so it does without the checks of
//! [`Command::encode`](super::command::Command::encode), which cost a Cortex-M0 stack and flash
//! at every call. The emulator makes those checks in the tests.

/// Each has the name and the arguments of its [`Command`](super::command::Command).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Op {
    SetImageZoom,
    SetImageAngle,
    SetImageBlink,
    SetImageMode,
    SetSpaceWidth,
    SetTextZoom,
    SetTextAngle,
    SetTextBlink,
    SetTextFont,
    SetTextMode,
    SetLabelZoom,
    SetLabelAngle,
    SetLabelFont,
    SetKeyFrame,
    SetRadioGroup,
    InvertOnTouch,
    SetBarReport,
    SetMenuZoom,
    SetMenuAngle,
    SetMenuOpening,
    SetMenuFont,
    SetMenuSpacing,
    SetOrientation,
    EnableTouch,
    RunProcesses,
    SetBlinkTime,

    TerminalOff,
    ShowNormal,
    DisplayOn,
    ClearDisplay,
    ClearArea,
    FillArea,
    InvertArea,
    DrawText,
    DrawImage,
    SaveArea,
    RestoreArea,
    StopBlink,
    BlinkInverse,
    BlinkPattern,
    ShiftedBlinkPattern,
    FillPattern,
    DrawFrame,
    DefineKey,
    DefineSwitch,
    DefineMenuKey,
    DefineFreeArea,
    DeleteTouchArea,
    SetSwitch,
    CancelMenu,
    DefineBarRight,
    DefineBarLeft,
    DefineBarUp,
    DefineBarDown,
    DefineTouchBar,
    SetBar,
    DeleteBar,
}

impl Op {
    /// How many are settings. They come first.
    pub(crate) const SETTINGS: usize = Self::SetBlinkTime as usize + 1;

    /// Whether it takes its value twice, once for each axis.
    pub(crate) const fn is_zoom(self) -> bool {
        use Op::{SetImageZoom, SetLabelZoom, SetMenuZoom, SetTextZoom};
        matches!(
            self,
            SetImageZoom | SetTextZoom | SetLabelZoom | SetMenuZoom
        )
    }

    /// Whether the number of a pattern or a frame follows its area.
    pub(crate) const fn takes_style(self) -> bool {
        use Op::{BlinkPattern, DrawFrame, FillPattern, ShiftedBlinkPattern};
        matches!(
            self,
            BlinkPattern | ShiftedBlinkPattern | FillPattern | DrawFrame
        )
    }

    /// Whether the eDIP240 has this setting.
    pub(crate) const fn is_on_240(self) -> bool {
        !matches!(self, Self::SetSpaceWidth | Self::SetOrientation)
    }

    pub(crate) const fn letters(self) -> [u8; 2] {
        match self {
            Self::SetImageZoom => *b"UZ",
            Self::SetImageAngle => *b"UW",
            Self::SetImageBlink => *b"UB",
            Self::SetImageMode => *b"UV",
            Self::SetSpaceWidth => *b"ZJ",
            Self::SetTextZoom => *b"ZZ",
            Self::SetTextAngle => *b"ZW",
            Self::SetTextBlink => *b"ZB",
            Self::SetTextFont => *b"ZF",
            Self::SetTextMode => *b"ZV",
            Self::SetLabelZoom => *b"AZ",
            Self::SetLabelAngle => *b"AW",
            Self::SetLabelFont => *b"AF",
            Self::SetKeyFrame => *b"AE",
            Self::SetRadioGroup => *b"AR",
            Self::InvertOnTouch => *b"AI",
            Self::SetBarReport => *b"AQ",
            Self::SetMenuZoom => *b"NZ",
            Self::SetMenuAngle => *b"NW",
            Self::SetMenuOpening => *b"NT",
            Self::SetMenuFont => *b"NF",
            Self::SetMenuSpacing => *b"NY",
            Self::SetOrientation => *b"DO",
            Self::EnableTouch => *b"AA",
            Self::RunProcesses => *b"MS",
            Self::SetBlinkTime => *b"QZ",
            Self::TerminalOff => *b"TA",
            Self::ShowNormal => *b"DN",
            Self::DisplayOn => *b"DE",
            Self::ClearDisplay => *b"DL",
            Self::ClearArea => *b"RL",
            Self::FillArea => *b"RS",
            Self::InvertArea => *b"RI",
            Self::FillPattern => *b"RM",
            Self::DrawFrame => *b"RR",
            Self::DrawText => *b"ZL",
            Self::DrawImage => *b"UL",
            Self::SaveArea => *b"CS",
            Self::RestoreArea => *b"CR",
            Self::StopBlink => *b"QL",
            Self::BlinkInverse => *b"QI",
            Self::BlinkPattern => *b"QM",
            Self::ShiftedBlinkPattern => *b"QP",
            Self::DefineKey => *b"AT",
            Self::DefineSwitch => *b"AK",
            Self::DefineMenuKey => *b"AM",
            Self::DefineFreeArea => *b"AH",
            Self::DeleteTouchArea => *b"AL",
            Self::SetSwitch => *b"AP",
            Self::CancelMenu => *b"NA",
            Self::DefineBarRight => *b"BR",
            Self::DefineBarLeft => *b"BL",
            Self::DefineBarUp => *b"BO",
            Self::DefineBarDown => *b"BU",
            Self::DefineTouchBar => *b"AB",
            Self::SetBar => *b"BA",
            Self::DeleteBar => *b"BD",
        }
    }
}
