"""Works the settings menu through its keys, and measures the five steps."""

import glass
import setup_checks
from firmware import build
from machine import power_on, record

STEPS = ["open", "move", "scroll", "edit", "idle"]
# As src/inputs/keys.rs reads them.
NOTHING, NEXT, PREVIOUS, SELECT = (bytes([code]) for code in range(4))

# Each turn's name, and its key. Entries count from 1, and the title row above them leads back.
KEYS = {
    "start": NOTHING,
    "to Heating": NEXT,
    "open": SELECT,
    "idle": NOTHING,
    "begin edit": SELECT,
    "edit": NEXT,
    "end edit": SELECT,
    "down to 2": NEXT,
    "down to 3": NEXT,
    "toggle": SELECT,
    "down to 4": NEXT,
    "begin choice": SELECT,
    "choose": NEXT,
    "end choice": SELECT,
    **{f"down to {entry}": NEXT for entry in range(5, 11)},
    "action": SELECT,
    **{f"up to {entry}": PREVIOUS for entry in range(9, 0, -1)},
    "up to title": PREVIOUS,
    "back": SELECT,
    # A level that is drawn afresh shows up what scrolling left behind.
    "open again": SELECT,
    "title again": PREVIOUS,
    "back again": SELECT,
}
INPUTS = list(KEYS.values())


def replay(subject: str, shown: dict[str, list[glass.Picture]]) -> tuple[dict[str, int], list[int]]:
    """Checks the run. Returns the number of each step's turn, and each turn's bus bytes."""
    turns = record(build(subject, traced=True), INPUTS)
    shown[subject] = glass.ssd1306_pictures([turn.transactions for turn in turns])
    scroll = setup_checks.check_pictures(dict(zip(KEYS, shown[subject], strict=True)))
    setup_checks.check_values(turns[0].values, turns[-1].values)
    for other in (other for other in shown if other.startswith("setup")):
        for name, ours, theirs in zip(KEYS, shown[subject], shown[other], strict=True):
            if ours != theirs:
                raise ValueError(f"{subject} and {other} show different pictures after '{name}'")
    names = {"move": "down to 2", "scroll": scroll}
    numbers = {step: list(KEYS).index(names.get(step, step)) for step in STEPS}
    return numbers, [sum(1 + len(transaction) for transaction in turn.transactions) for turn in turns]


def inputs_up_to(subject: str, step: str) -> list[bytes]:
    """They end with the step's turn."""
    if step not in STEPS:
        raise ValueError(f"its steps are {', '.join(STEPS)}")
    return INPUTS[: replay(subject, {})[0][step] + 1]


def measure(subject: str, shown: dict[str, list[glass.Picture]]) -> dict[str, int]:
    numbers, sent = replay(subject, shown)
    firmware = build(subject)
    with power_on(firmware) as machine:
        machine.turn(b"")
        counts = [machine.turn(key) for key in INPUTS]
        stack = machine.stack()
        counted = int.from_bytes(machine.debugger.read(firmware.address("BYTES"), 4), "little")
    if counted != sum(sent):
        raise ValueError(f"the measured firmware sent {counted} bytes, and the checked one {sum(sent)}")
    flash, statics = firmware.sizes()
    return {
        **{f"instr.{step}": counts[turn] for step, turn in numbers.items()},
        **{f"bytes.{step}": sent[turn] for step, turn in numbers.items()},
        "flash": flash,
        "ram": statics + stack,
    }
