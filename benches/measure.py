"""Builds, runs and checks each subject, and prints the figures. scripts/bench runs this."""

import argparse
import re
import subprocess
import sys
import tempfile
from pathlib import Path

import account
import budgets
import chart
import glass
import mixer_steps
import pbm
import printer_steps
import setup_steps
from firmware import HERE, ROOT, TARGET, build, output
from machine import record

STEPS = mixer_steps.STEPS
PEERS = ["hand", "hand-partial", "kolibri", "embedded-gui", "buoyant"]
MIXERS = ["dipkit", "dipkit-layout", "hand-on-dipkit", "hand-partial-on-dipkit", *PEERS, "dipkit-edip"]
SCENES = ["thermostat", "widgets-10", "widgets-100", "rows-100", "rows-10000"]
SETUPS = ["setup", "setup-compared", "setup-strips"]
PRINTERS = ["printer", "printer-languages"]
SUBJECTS = MIXERS + SCENES + SETUPS + PRINTERS


def lines(subject: str) -> int:
    """Of application code after rustfmt, without blanks, comments and imports."""
    name = subject.removesuffix("-on-dipkit").removesuffix("-strips").removesuffix("-compared").replace("-", "_")
    path = ROOT / "examples/mixer/screen.rs" if subject.startswith("dipkit") else HERE / f"src/subjects/{name}.rs"
    code = re.sub(r"(?ms)^use .*?;$", "", output("rustfmt", "--edition", "2024", input=path.read_text()))
    return sum(not re.match(r"\s*(//|$)", line) for line in code.splitlines())


def edip_pictures(turns: list[list[bytes]]) -> list[glass.Picture]:
    """The emulated eDIP's glass after each turn."""
    output("cargo", "build", "--quiet", "--package", "dipkit-cli", cwd=ROOT)
    pictures, sent = [], b""
    with tempfile.TemporaryDirectory() as folder:
        stream, picture = Path(folder, "stream"), Path(folder, "picture.txt")
        for turn in turns:
            sent += b"".join(turn)
            stream.write_bytes(sent)
            output(TARGET / "debug/dipkit", "render", stream, "--strict", "-o", picture)
            pictures.append(glass.from_ascii(picture.read_text()))
    return pictures


def measure(subject: str, shown: dict[str, list[glass.Picture]]) -> dict[str, int]:
    """Leaves the subject's pictures in `shown`, also if a check of them fails."""
    if subject in SETUPS:
        return {**setup_steps.measure(subject, shown), "lines": lines(subject)}
    if subject in PRINTERS:
        return printer_steps.measure(subject, shown)
    program = build(subject)
    instructions, stack = mixer_steps.measure(program)
    turns = [turn.transactions for turn in record(build(subject, traced=True), mixer_steps.inputs(4))]
    is_edip = subject == "dipkit-edip"
    pictures = edip_pictures(turns) if is_edip else glass.ssd1306_pictures(turns)
    shown[subject] = pictures
    pictures = [pictures[0], *(pictures[4 * step + turn] for step in range(4) for turn in (1, 2))]
    if subject in MIXERS:
        glass.check_mixer(pictures, presses_itself=is_edip)
    elif len(set(pictures[:5])) != 1 or pictures[5] == pictures[4]:
        raise ValueError("FULL or IDLE changed the picture, or VALUE did not")
    if is_edip:
        # Data packets only. FULL is the first paint, with the display's set-up.
        sent = [sum(len(packet) for packet in turn if packet[0] == 0x11) for turn in turns]
        sent[3:5] = sent[0], sent[0]
    else:
        sent = [sum(1 + len(transaction) for transaction in turn) for turn in turns]
    flash, statics = program.sizes()
    return {
        **{f"instr.{step}": count for step, count in zip(STEPS, instructions)},
        # Of each step's four turns, the first two warm up.
        **{f"bytes.{step}": (sent[4 * index + 3] + sent[4 * index + 4]) // 2 for index, step in enumerate(STEPS)},
        "flash": flash,
        "ram": statics + stack,
        **({"lines": lines(subject)} if subject in MIXERS else {}),
    }


def print_table(figures: dict[str, dict[str, int]], steps: list[str]) -> None:
    print(f"| Subject | Instructions: {' | '.join(steps).upper()} | Bus bytes | Flash | RAM | Lines |")
    print(f"|---|{'--:|' * len(steps)}---|--:|--:|--:|")
    for subject, row in figures.items():
        cells = [f"{row[f'instr.{step}']:,}" for step in steps]
        cells += [" / ".join(str(row[f"bytes.{step}"]) for step in steps), f"{row['flash']:,}", f"{row['ram']:,}"]
        print(f"| {subject} | {' | '.join(cells)} | {row.get('lines', '')} |")


def print_parts() -> None:
    flash = {}
    for part in re.findall(r'"([\w:]+)" =>', (HERE / "src/subjects/parts.rs").read_text()):
        flash[part] = build("parts", part=part).sizes()[0]
    base = flash.pop("Label")
    print(f"Two labels with every kind of input: {base:,} bytes of flash.\n\n| Part | Adds |\n|---|--:|")
    for part, size in flash.items():
        print(f"| `{part}` | {size - base:,} |")


def main() -> None:
    parser = argparse.ArgumentParser(prog="scripts/bench", description="Measures dipkit and its peers on thumbv6m.")
    parser.add_argument("subjects", nargs="*", metavar="SUBJECT", help=f"of {', '.join(SUBJECTS)}")
    parser.add_argument("--tsv", action="store_true", help="print lines of subject, metric and value")
    parser.add_argument("--parts", action="store_true", help="measure only the flash that each widget and font adds")
    parser.add_argument("--chart", type=Path, metavar="SVG", help="also draw dipkit and the peers")
    parser.add_argument("--pictures", type=Path, metavar="DIR", help="also write each turn's picture, as PBM")
    parser.add_argument("--check", action="store_true", help="fail if flash or RAM is above benches/budgets.tsv")
    parser.add_argument("--budgets", action="store_true", help="print budgets 2%% above the present figures")
    parser.add_argument("--symbols", action="store_true", help="print only the flash, by module and symbol")
    parser.add_argument("--profile", metavar="STEP", help="print only a step's instructions, by function")
    parser.add_argument("--stack", action="store_true", help="print only the frames of the deepest stack")
    options = parser.parse_args()
    if unknown := set(options.subjects) - set(SUBJECTS):
        parser.error(f"there is no subject called {unknown.pop()}")
    if options.parts:
        return print_parts()
    accounts = options.symbols or options.profile or options.stack
    if accounts and not options.subjects:
        parser.error("--symbols, --profile and --stack need a subject")
    figures, shown = {}, {}
    for subject in options.subjects or (list(budgets.read()) if options.check or options.budgets else SUBJECTS):
        try:
            if accounts:
                steps = printer_steps if subject in PRINTERS else setup_steps if subject in SETUPS else mixer_steps
                program = build(subject)
                if options.symbols:
                    account.print_flash(program)
                if options.profile:
                    account.print_instructions(program, steps.inputs_up_to(subject, options.profile))
                if options.stack:
                    account.print_stack(program, printer_steps.inputs(subject) if subject in PRINTERS else steps.INPUTS)
            else:
                figures[subject] = measure(subject, shown)
        except (ValueError, OSError, subprocess.SubprocessError) as error:
            sys.exit(f"error: {subject}: {error}")
        finally:
            if options.pictures and subject in shown:
                pbm.write_all(options.pictures / subject, shown[subject])
    if options.budgets:
        print(budgets.propose(figures), end="")
    elif options.tsv:
        for subject, row in figures.items():
            for metric, value in row.items():
                print(subject, metric, value, sep="\t")
    else:
        gap = ""
        for subjects, steps in (MIXERS + SCENES, STEPS), (SETUPS + PRINTERS, setup_steps.STEPS):
            if rows := {subject: row for subject, row in figures.items() if subject in subjects}:
                print(end=gap)
                print_table(rows, steps)
                gap = "\n"
    if options.chart:
        options.chart.write_text(chart.svg({name: figures[name] for name in ["dipkit", *PEERS] if name in figures}))
    if options.check and (faults := budgets.faults(figures)):
        sys.exit("\n".join(f"error: {fault}" for fault in faults))


if __name__ == "__main__":
    main()
