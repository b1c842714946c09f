// The far end of I2C0. It takes each byte in the time that a real bus needs, and can misbehave.

import { MICROSECOND } from "./chip.js";

/** Nine clocks at 400 kHz. */
const BYTE_NANOS = 22.5 * MICROSECOND;
const SDA_PIN = 4;
const SCL_PIN = 5;
const I2C_FUNCTION = 3;

export class Display {
  /** Without power it acknowledges no address. */
  isPowered = true;
  /** It refuses one byte, after this many more. */
  bytesUntilFault = Infinity;
  refusals = 0;
  #isStretching = false;
  /** @type {(() => void) | undefined} */
  #heldByte;

  /**
   * @param {import("./chip.js").Chip} chip
   * @param {(bytes: number[]) => void} record Gets what each write delivered, 8-bit address first.
   */
  constructor(chip, record) {
    const bus = chip.mcu.i2c[0];
    if (!bus) throw new Error("there is no I2C0");
    /** @type {number[]} */
    let taken = [];
    const endWrite = () => {
      if (taken.length > 0) record(taken);
      taken = [];
    };
    /**
     * @param {number} byte
     * @param {boolean} isTaken
     * @param {(isTaken: boolean) => void} answer
     */
    const receive = (byte, isTaken, answer) => {
      if (isTaken) taken.push(byte);
      else this.refusals++;
      const finish = () => chip.clock.createAlarm(() => answer(isTaken)).schedule(BYTE_NANOS);
      if (this.#isStretching) this.#heldByte = finish;
      else finish();
    };
    const isWired = () =>
      [SDA_PIN, SCL_PIN].every((pin) => chip.pin(pin).functionSelect === I2C_FUNCTION);

    bus.onStart = () => {
      endWrite();
      bus.completeStart();
    };
    bus.onConnect = (address, mode) =>
      receive((address << 1) | mode, this.isPowered && isWired(), (ack) =>
        bus.completeConnect(ack),
      );
    bus.onWriteByte = (byte) =>
      receive(byte, this.bytesUntilFault-- !== 0, (ack) => bus.completeWrite(ack));
    bus.onStop = () => {
      endWrite();
      bus.completeStop();
    };
  }

  /**
   * Holds the clock low, so that the first flush during `action` lasts until its end.
   * @param {() => void} action
   */
  stretchClockDuring(action) {
    this.#isStretching = true;
    action();
    this.#isStretching = false;
    if (!this.#heldByte) throw new Error("no flush began while the clock was held");
    this.#heldByte();
    this.#heldByte = undefined;
  }
}
