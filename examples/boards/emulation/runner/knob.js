// A rotary encoder with a switch: three bouncing contacts to ground.

import { MICROSECOND } from "./chip.js";

const A_PIN = 10;
const B_PIN = 11;
const SWITCH_PIN = 12;
const EDGES_PER_DETENT = 4;
const BOUNCE_NANOS = 20 * MICROSECOND;

export class Knob {
  #chip;

  /** @param {import("./chip.js").Chip} chip */
  constructor(chip) {
    this.#chip = chip;
    for (const pin of [A_PIN, B_PIN, SWITCH_PIN]) chip.pin(pin).setInputValue(true);
  }

  /**
   * @param {number} detents Positive is clockwise, where A moves before B.
   * @param {number} nanosPerDetent
   */
  turn(detents, nanosPerDetent) {
    const contacts = detents > 0 ? [A_PIN, B_PIN] : [B_PIN, A_PIN];
    for (let detent = 0; detent < Math.abs(detents); detent++) {
      for (const isClosed of [true, false]) {
        for (const pin of contacts) {
          this.#move(pin, isClosed);
          this.#chip.run(nanosPerDetent / EDGES_PER_DETENT);
        }
      }
    }
  }

  /** @param {number} nanos */
  pushFor(nanos) {
    this.#move(SWITCH_PIN, true);
    this.#chip.run(nanos);
  }

  release() {
    this.#move(SWITCH_PIN, false);
  }

  /**
   * @param {number} number
   * @param {boolean} isClosed
   */
  #move(number, isClosed) {
    const pin = this.#chip.pin(number);
    if (!pin.pullupEnabled) throw new Error(`GP${number} has no pull-up, so it would float`);
    for (const isHigh of [!isClosed, isClosed, !isClosed]) {
      pin.setInputValue(isHigh);
      this.#chip.run(BOUNCE_NANOS);
    }
  }
}
