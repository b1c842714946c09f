//! A long life with bus faults and a clock that wraps. `scripts/soak` runs the long form.

use dipkit::{Instant, Touch, simulator::Target};
use fastrand::Rng;

use crate::{
    action::{Action, staleness, touch_size},
    examples,
    incremental::random_bytes,
    setting,
};

const USUAL_STEPS: u64 = 600;
/// The screen is checked this often, and at the end.
const CHECK_EVERY: u64 = 500;
/// One step in this many is followed by a bus error within [`FAULT_WITHIN`] bytes.
const FAULT_ONE_IN: u32 = 20;
const FAULT_WITHIN: usize = 200;
/// A lost eDIP is looked for about every two seconds.
const RECOVERY_MILLIS: u32 = 5000;
const WEEK_MILLIS: u32 = 7 * 24 * 3600 * 1000;

fn soak(target: Target) {
    let steps = setting("DIPKIT_SOAK_STEPS").unwrap_or(USUAL_STEPS);
    let random = &mut Rng::with_seed(setting("DIPKIT_SOAK_SEED").unwrap_or(1));
    let start = Instant::from_millis(u32::MAX - 1000);
    let simulator = examples::workbench().idle_timeout(600).start_at(start);
    let mut ui = simulator.target(target).harness();
    let size = touch_size(&ui);
    let (mut events, mut errors, mut wraps) = (0, 0, 0);
    for step in 1..=steps {
        let before = ui.now().as_millis();
        if random.u32(..FAULT_ONE_IN) == 0 {
            ui.fail_bus_after(random.usize(..FAULT_WITHIN));
        }
        Action::new(random_bytes(random), size).apply(&mut ui);
        if step % 5000 == 0 {
            ui.wait(WEEK_MILLIS);
        }
        if step % CHECK_EVERY == 0 || step == steps {
            // No fault is left waiting, which could strike between the check's two pictures.
            ui.fail_bus_after(usize::MAX)
                .input(Touch::Up)
                .wait(RECOVERY_MILLIS);
            if let Some(problem) = staleness(&mut ui) {
                panic!("{target}, step {step}: {problem}");
            }
        }
        events += ui.take_events().len();
        let diagnostics = ui.take_diagnostics();
        errors += diagnostics
            .iter()
            .filter(|text| text.starts_with("update failed"))
            .count();
        wraps += u32::from(ui.now().as_millis() < before);
    }
    println!("{target}: {steps} steps, {events} events, {errors} bus errors, {wraps} clock wraps");
    assert!(events > 0 && wraps > 0 && (errors > 0 || target == Target::Local));
}

macro_rules! soak {
    ($($name:ident: $target:ident),*) => {$(
        #[test]
        fn $name() {
            soak(Target::$target);
        }
    )*};
}

soak! {
    local: Local, ssd1306: Ssd1306, sh1106: Sh1106, edip: Edip, edip_exact: EdipExact,
    hd44780: Hd44780, ks0073: Ks0073, ser204: Ser204, dyn218: Dyn218,
    ssd1315: Ssd1315, ssd1306_72x40: Ssd1306_72x40, ssd1306_64x48: Ssd1306_64x48,
    ssd1306_64x32: Ssd1306_64x32, ssd1306_96x16: Ssd1306_96x16, sh1107_128x128: Sh1107_128x128,
    sh1107_64x128: Sh1107_64x128, uc1701: Uc1701, dogs102: Dogs102, pcd8544: Pcd8544,
    st7920: St7920, aip31068: Aip31068, st7032: St7032
}
