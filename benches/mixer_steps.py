"""The four steps of the mixer and its like, as the frames of src/inputs/frames.rs."""

from firmware import Firmware
from machine import power_on

STEPS = ["full", "idle", "value", "press"]
WARM_UP = 2
COUNTED = 40


def frame(step: str, turn: int) -> bytes:
    """An even turn changes the model, and an odd one changes it back."""
    start, changed = (42, 1, False), (43 if step == "value" else 42, 1, step == "press")
    now, was = (start, changed) if turn % 2 else (changed, start)
    return bytes([step == "full", *now, *was])


def inputs(turns: int) -> list[bytes]:
    """The first paint, and then `turns` turns of each step."""
    return [frame("full", 0), *(frame(step, turn) for step in STEPS for turn in range(turns))]


INPUTS = inputs(WARM_UP + COUNTED)


def counted_turns(step: str) -> slice:
    end = 1 + (STEPS.index(step) + 1) * (WARM_UP + COUNTED)
    return slice(end - COUNTED, end)


def inputs_up_to(_subject: str, step: str) -> list[bytes]:
    """They end with the step's first counted turn."""
    if step not in STEPS:
        raise ValueError(f"its steps are {', '.join(STEPS)}")
    return INPUTS[: counted_turns(step).start + 1]


def measure(firmware: Firmware) -> tuple[list[int], int]:
    """The mean instructions of each step, and the deepest stack."""
    with power_on(firmware) as machine:
        machine.turn(b"")
        counts = [machine.turn(given) for given in INPUTS]
        return [sum(counts[counted_turns(step)]) // COUNTED for step in STEPS], machine.stack()
