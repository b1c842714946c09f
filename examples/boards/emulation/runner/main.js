// Works the Pico example by its pins, and prints the recording that ../src/main.rs judges.
// Usage: node runner/main.js FLASH_IMAGE

import { readFileSync } from "node:fs";
import { GPIOPinState } from "rp2040js";
import { Chip, MILLISECOND } from "./chip.js";
import { Display } from "./display.js";
import { Knob } from "./knob.js";

const LED_PIN = 25;
/** Enough for a retry and a whole picture, and too short for a long press. */
const SETTLE_MILLIS = 200;
const COLD_START = 250 * MILLISECOND;
const CLICK = 50 * MILLISECOND;
const LONG_PRESS_MILLIS = 700;
const IDLE = 10_000 * MILLISECOND;
const SLOW_DETENT = 150 * MILLISECOND;
/** Its edges come faster than the firmware paints. */
const FLICKED_DETENT = 1 * MILLISECOND;

const path = process.argv[2];
if (!path) throw new Error("usage: node runner/main.js FLASH_IMAGE");
const chip = new Chip(readFileSync(path));
const knob = new Knob(chip);
const display = new Display(chip, (bytes) =>
  console.log("write", Buffer.from(bytes).toString("hex")),
);

/**
 * Does one thing to the board, and asks for its picture and its LED to be compared.
 * @param {string[]} script The same thing in the simulator's words.
 * @param {() => void} action
 */
function step(script, action) {
  action();
  chip.run(SETTLE_MILLIS * MILLISECOND);
  for (const line of [...script, `wait ${SETTLE_MILLIS}`]) console.log("play", line);
  console.log("compare", chip.pin(LED_PIN).value === GPIOPinState.High ? "lit" : "dark");
}

/**
 * @param {number} detents
 * @param {number} nanosPerDetent
 */
function turn(detents, nanosPerDetent = SLOW_DETENT) {
  step([`turn ${detents}`], () => knob.turn(detents, nanosPerDetent));
}

function click() {
  step(["key select"], () => {
    knob.pushFor(CLICK);
    knob.release();
  });
}

/** @param {() => void} action */
function expectBusError(action) {
  const before = display.refusals;
  action();
  if (display.refusals === before) throw new Error("the firmware never met the bus error");
}

// The display gets its supply later than the Pico.
step([], () => {
  display.isPowered = false;
  expectBusError(() => chip.run(COLD_START));
  display.isPowered = true;
});

// Edit the level: slowly, with a flick, and all within one flush.
click();
turn(3);
turn(-7, FLICKED_DETENT);
step(["turn 12"], () => display.stretchClockDuring(() => knob.turn(12, FLICKED_DETENT)));
click();

// Switch the lamp on, with a write that breaks off among the pixels.
turn(1);
display.bytesUntilFault = 40;
expectBusError(click);

// A long press undoes an edit while the switch is still down: only `next_wake` can wake the UI.
turn(-1);
click();
turn(-2);
step(["keydown select", `wait ${LONG_PRESS_MILLIS}`], () =>
  knob.pushFor(LONG_PRESS_MILLIS * MILLISECOND),
);
knob.release();
chip.run(SETTLE_MILLIS * MILLISECOND);
console.log("play keyup select");

const beforeIdle = chip.instructions;
chip.run(IDLE);
if (chip.instructions !== beforeIdle)
  throw new Error("the firmware does not sleep when it is idle");

// It wakes again.
turn(1);
click();
