"""Says where a firmware's flash, instructions and stack go. Inlined code counts as its caller's."""

import re
from bisect import bisect_right
from collections import Counter, defaultdict
from typing import NamedTuple

from firmware import Firmware, Symbol
from machine import power_on

RAM_START = 0x2000_0000


def module(name: str) -> str:
    """That of the first path in a symbol's name, cut to the crate and two levels."""
    path = re.search(r"\b(?:[a-z_][a-z0-9_]*::)+", name)
    return "::".join(path[0].split("::")[:-1][:3]) if path else "(run-time)"


def short(name: str) -> str:
    """Without the modules of its types."""
    return re.sub(r"(?<![\w:])(?:[a-z_][a-z0-9_]*::)+(?=[A-Z])", "", name)


def function_at(symbols: list[Symbol], address: int) -> Symbol:
    return symbols[bisect_right(symbols, address, key=lambda symbol: symbol.address) - 1]


def print_flash(firmware: Firmware) -> None:
    modules = defaultdict(list)
    for symbol in firmware.symbols():
        if symbol.address < RAM_START:
            modules[module(symbol.name)].append(symbol)
    totals = Counter({name: sum(symbol.size for symbol in symbols) for name, symbols in modules.items()})
    flash = firmware.sizes()[0]
    totals["(no symbol: strings, tables, vtables and padding)"] = flash - totals.total()
    print(f"{flash:7,} bytes of flash in {firmware.path.stem}")
    for name, total in totals.most_common():
        print(f"{total:7,} {name}")
        for symbol in sorted(modules[name], key=lambda symbol: -symbol.size):
            print(f"{symbol.size:14,} {short(symbol.name)}")


def print_instructions(firmware: Firmware, inputs: list[bytes]) -> None:
    """Those of the turn that takes the last of `inputs`."""
    with power_on(firmware) as machine:
        for given in [b"", *inputs[:-1]]:
            machine.turn(given)
        log = machine.logged_turn(inputs[-1], "exec")
    # QEMU logs a block that it then does not run, and says so. The last is the next turn's read.
    addresses = Counter(re.findall(r"(?m)^Trace .*?\[\w+/(\w+)/", log)[:-1])
    addresses.subtract(re.findall(r"(?m)^Stopped execution .*?\[(\w+)\]", log))
    symbols = firmware.symbols()
    functions: Counter[Symbol] = Counter()
    for address, count in addresses.items():
        functions[function_at(symbols, int(address, 16))] += count
    print(f"{functions.total():7,} instructions in {firmware.path.stem}\n  Own    Calls")
    for symbol, count in functions.most_common():
        print(f"{count:7,} {addresses[f'{symbol.address:08x}']:6,} {short(symbol.name)}")


class Call(NamedTuple):
    name: str
    stack_pointer: int
    returns_to: int


def print_stack(firmware: Firmware, inputs: list[bytes]) -> None:
    inputs = [b"", *inputs]
    with power_on(firmware) as machine:
        depths = []
        for given in inputs:
            machine.turn(given)
            depths.append(machine.stack())
    deepest_turn = depths.index(depths[-1])
    with power_on(firmware) as machine:
        for given in inputs[:deepest_turn]:
            machine.turn(given)
        log = machine.logged_turn(inputs[deepest_turn], "cpu")
        top = machine.stack_top

    symbols = firmware.symbols()
    starts = {symbol.address: symbol.name for symbol in symbols}
    states = [[int(word, 16) for word in state] for state in re.findall(r"R13=(\w+) R14=(\w+) R15=(\w+)", log)]
    calls = [Call(f"{function_at(symbols, states[0][2]).name}, with its callers", top, 0)]
    deepest, lowest = calls.copy(), top
    for stack_pointer, link, address in states:
        while calls[-1].returns_to == address and calls[-1].stack_pointer <= stack_pointer:
            calls.pop()
        if address in starts and (call := Call(starts[address], stack_pointer, link & ~1)) != calls[-1]:
            calls.append(call)
        if stack_pointer < lowest:
            deepest, lowest = calls.copy(), stack_pointer

    when = f"turn {deepest_turn - 1}" if deepest_turn else "the start-up"
    print(f"{depths[-1]:7,} bytes of stack in {firmware.path.stem}, in {when}; statics take {firmware.sizes()[1]:,}")
    for call, end in zip(deepest, [*(call.stack_pointer for call in deepest[1:]), lowest], strict=True):
        print(f"{call.stack_pointer - end:7,} {short(call.name)}")
    if unwritten := top - lowest - depths[-1]:
        print(f"{-unwritten:7,} reserved, but never written")
