// An emulated RP2040 that starts from a flash image and runs on emulated time.

import { ConsoleLogger, LogLevel, Simulator } from "rp2040js";

export const MICROSECOND = 1_000;
export const MILLISECOND = 1_000_000;
const SECOND = 1_000_000_000;

const FLASH_ADDRESS = 0x1000_0000;
const BOOT_STAGE_LENGTH = 256;
const CHECKSUM_OFFSET = BOOT_STAGE_LENGTH - 4;
const CRC_POLYNOMIAL = 0x04c1_1db7;
const SEV_OPCODE = 0xbf40;
const I2C_INTERRUPT_MASK_OFFSET = 0x30;

export class Chip {
  #simulator = new Simulator();
  mcu = this.#simulator.rp2040;
  clock = this.#simulator.clock;
  instructions = 0;

  /**
   * rp2040js has no boot ROM. This checks the boot stage as the ROM does, and then starts where
   * the boot stage would end: at the vector table.
   * @param {Buffer} image The flash from its first byte.
   */
  constructor(image) {
    if (crc32(image.subarray(0, CHECKSUM_OFFSET)) !== image.readUInt32LE(CHECKSUM_OFFSET)) {
      throw new Error("the image does not start with a boot stage that a Pico would run");
    }
    const { core } = this.mcu;
    // The HAL's start-up touches registers that are not emulated, and each would be a warning.
    this.mcu.logger = new ConsoleLogger(LogLevel.Error);
    this.mcu.i2c.forEach(addInterruptMask);
    this.mcu.flash.set(image);
    core.VTOR = FLASH_ADDRESS + BOOT_STAGE_LENGTH;
    core.SP = image.readUInt32LE(BOOT_STAGE_LENGTH);
    core.PC = image.readUInt32LE(BOOT_STAGE_LENGTH + 4) & ~1;
  }

  /** @param {number} nanos */
  run(nanos) {
    const { mcu, clock } = this;
    const end = clock.nanos + nanos;
    while (clock.nanos < end) {
      if (mcu.core.waiting) {
        const left = end - clock.nanos;
        // Zero stands both for no alarm and for one that is due.
        clock.tick(0);
        if (mcu.core.waiting) clock.tick(Math.min(clock.nanosToNextAlarm || left, left));
      } else {
        // rp2040js ignores SEV, which is how one embassy task wakes another.
        if (mcu.readUint16(mcu.core.PC) === SEV_OPCODE) mcu.core.eventRegistered = true;
        clock.tick((mcu.core.executeInstruction() * SECOND) / mcu.clkSys);
        this.instructions++;
      }
    }
  }

  /** @param {number} number */
  pin(number) {
    const pin = this.mcu.gpio[number];
    if (!pin) throw new Error(`there is no GP${number}`);
    return pin;
  }
}

/**
 * rp2040js ignores writes to IC_INTR_MASK, so an async driver would never be woken.
 * @param {import("rp2040js").RPI2C} bus
 */
function addInterruptMask(bus) {
  const write = bus.writeUint32.bind(bus);
  bus.writeUint32 = (offset, value) => {
    if (offset !== I2C_INTERRUPT_MASK_OFFSET) return write(offset, value);
    bus.intEnable = value;
    bus.checkInterrupts();
  };
}

/**
 * The boot ROM's variant: highest bit first, and not inverted at the end. Node's is the other.
 * @param {Uint8Array} bytes
 */
function crc32(bytes) {
  let crc = ~0;
  for (const byte of bytes) {
    crc ^= byte << 24;
    for (let bit = 0; bit < 8; bit++) crc = (crc << 1) ^ (crc < 0 ? CRC_POLYNOMIAL : 0);
  }
  return crc >>> 0;
}
