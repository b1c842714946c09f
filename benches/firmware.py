"""Builds a subject's firmware, and reads its sizes and symbols."""

import os
import shutil
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent
TARGET = Path(os.environ.get("CARGO_TARGET_DIR", ROOT / "target")).resolve()


def output(*command: str | Path, **options: Any) -> str:
    return str(subprocess.run(command, check=True, text=True, stdout=subprocess.PIPE, **options).stdout)


class Symbol(NamedTuple):
    address: int
    size: int
    name: str


@dataclass(frozen=True)
class Firmware:
    path: Path

    def sizes(self) -> tuple[int, int]:
        """Its flash, and its static RAM."""
        text, data, bss = map(int, output("arm-none-eabi-size", self.path).splitlines()[1].split()[:3])
        return text + data, data + bss

    def symbols(self) -> list[Symbol]:
        """By address. Code that the linker merged is listed once."""
        found = {}
        for line in output("arm-none-eabi-nm", "--demangle", "--print-size", "--size-sort", self.path).splitlines():
            address, size, _, name = line.split(maxsplit=3)
            found[address] = Symbol(int(address, 16), int(size, 16), name)
        return sorted(found.values())

    def address(self, name: str) -> int:
        for line in output("arm-none-eabi-nm", self.path).splitlines():
            if line.endswith(f" {name}"):
                return int(line.split()[0], 16)
        raise ValueError(f"the firmware has no symbol {name}")


def build(subject: str, *, traced: bool = False, part: str = "") -> Firmware:
    """A `traced` firmware prints what it sends."""
    name = f"{subject}-traced" if traced else subject
    print(f"building {part or name}", file=sys.stderr)
    arguments = ["--quiet", "--release", "--locked", "--features", f"{subject},trace" if traced else subject]
    environment = {**os.environ, "CARGO_TARGET_DIR": str(TARGET / "bench"), "PART": part}
    output(ROOT / "scripts/cargo-m0", "build", *arguments, cwd=HERE, env=environment)
    kept = TARGET / f"bench/{name}.elf"
    shutil.copy(TARGET / "bench/thumbv6m-none-eabi/release/firmware", kept)
    return Firmware(kept)
