"""Runs a firmware under QEMU, a turn of its main loop at a time.

Keys go in, and figures come out, through the debugger. So the firmware whose size is reported is
also the one whose instructions and stack are, and it holds no code that measures.
"""

import socket
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

from debugger import Debugger
from firmware import Firmware

QEMU = "qemu-system-arm -M mps2-an385 -nic none -display none -serial none -monitor none -S"
TIMEOUT_SECONDS = 120
PAINT = b"\xc5"
PAINTED_BYTES = 96 * 1024


class Machine:
    def __init__(self, firmware: Firmware, debugger: Debugger, folder: Path) -> None:
        self.debugger = debugger
        self.folder = folder
        self.input = firmware.address("INPUT")
        self.stack_top = firmware.address("_stack_start")
        debugger.write(self.stack_top - PAINTED_BYTES, PAINT * PAINTED_BYTES)

    def turn(self, given: bytes) -> int:
        """Runs until the firmware next reads its input, and returns the instructions that took.

        The first call runs the start-up, which reads none.
        """
        before = self.instructions()
        self.debugger.write(self.input, given)
        self.debugger.run_until_read(self.input)
        return self.instructions() - before

    def logged_turn(self, given: bytes, items: str) -> str:
        """Runs a turn, and returns QEMU's log of `items` for each instruction."""
        self.debugger.monitor("singlestep on")
        self.debugger.monitor(f"log {items},nochain")
        self.turn(given)
        self.debugger.monitor("log none")
        return (self.folder / "log").read_text()

    def instructions(self) -> int:
        return int(self.debugger.monitor("info replay").split()[-1])

    def stack(self) -> int:
        """The most bytes of stack so far."""
        depth = len(self.debugger.read(self.stack_top - PAINTED_BYTES, PAINTED_BYTES).lstrip(PAINT))
        if depth > PAINTED_BYTES - 1024:
            raise ValueError("the stack is deeper than its paint")
        return depth + -depth % 4

    def printed(self) -> list[str]:
        return (self.folder / "printed").read_text().splitlines()


@contextmanager
def power_on(firmware: Firmware) -> Iterator[Machine]:
    ours, theirs = socket.socketpair()
    ours.settimeout(TIMEOUT_SECONDS)
    with ours, tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        command = [
            *QEMU.split(),
            # Only while it records does the monitor tell the count of instructions.
            *("-icount", "shift=0,rr=record,rrfile=/dev/null"),
            *("-semihosting-config", "enable=on,target=native"),
            *("-chardev", f"socket,id=debugger,fd={theirs.fileno()}", "-gdb", "chardev:debugger"),
            *("-D", str(folder / "log"), "-kernel", str(firmware.path)),
        ]
        with theirs, (folder / "printed").open("w") as printed, (folder / "errors").open("w") as errors:
            qemu = subprocess.Popen(
                command, stdin=subprocess.DEVNULL, stdout=printed, stderr=errors, pass_fds=[theirs.fileno()]
            )
        try:
            yield Machine(firmware, Debugger(ours), folder)
        except TimeoutError:
            raise ValueError("a turn never ended: the firmware hangs, or has panicked") from None
        finally:
            if qemu.poll() is not None:
                print((folder / "errors").read_text(), end="", file=sys.stderr)
            qemu.kill()
            qemu.wait()


class Turn(NamedTuple):
    transactions: list[bytes]
    # The application's struct after the turn, if the subject shows one.
    values: bytes


def record(traced: Firmware, inputs: list[bytes]) -> list[Turn]:
    """What each turn sends. The first includes the start-up."""
    turns, seen = [], 0
    with power_on(traced) as machine:
        machine.turn(b"")
        for given in inputs:
            machine.turn(given)
            lines = machine.printed()[seen:]
            seen += len(lines)
            values = bytes.fromhex(lines[-1][1:]) if lines and lines[-1].startswith("=") else b""
            turns.append(Turn([bytes.fromhex(line) for line in lines if not line.startswith("=")], values))
    return turns
