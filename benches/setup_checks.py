"""Checks the settings menu's pictures and values. The height of its rows is read off the pictures."""

from itertools import pairwise

from glass import Picture

# From here on is the scrollbar, which may change with any move.
SCROLLBAR = 120
FEWEST_ROWS = 4
FONT_HEIGHT = 10

SUBMENU_AT_START = [42, 10, 1, 1, 30, 75, 1, 1, 20]
HEATING_AT_END = [43, 10, 0, 2, 30, 75, 1, 1, 20]
PURGE_PUMP = 2


def require(holds: object, fault: str) -> None:
    if not holds:
        raise ValueError(fault)


def check_values(first: bytes, last: bytes) -> None:
    for when, found, expected in (
        ("starts", first, [*SUBMENU_AT_START * 4, 0]),
        ("ends", last, [*SUBMENU_AT_START, *HEATING_AT_END, *SUBMENU_AT_START * 2, PURGE_PUMP]),
    ):
        require(list(found) == expected, f"the struct, which must be repr(C), {when} as {list(found)}, not {expected}")


def check_pictures(after: dict[str, Picture]) -> str:
    """Takes the picture after each turn, by name. Returns the name of the first turn that scrolls."""
    before = {name: after[previous] for previous, name in pairwise(after)}
    changed = {name: before[name] ^ after[name] for name in before}

    moved = [y for x, y in changed["down to 2"] if x < SCROLLBAR]
    require(moved, "MOVE changed nothing")
    height = (max(moved) - min(moved) + 2) // 2
    require(FONT_HEIGHT <= height <= 64 // FEWEST_ROWS, "MOVE did not change two rows")
    top = min(moved) - height
    require(top >= 0, "MOVE changed the title")

    def rows(pixels: Picture) -> set[int]:
        """The title's is 0."""
        return {(y - top) // height for _, y in pixels}

    def beside_scrollbar(pixels: Picture) -> Picture:
        return frozenset((x, y) for x, y in pixels if x < SCROLLBAR)

    def row(picture: Picture, number: int) -> Picture:
        start = top + number * height
        return frozenset((x, y - start) for x, y in beside_scrollbar(picture) if 0 <= y - start < height)

    for name in changed.keys() - {"idle", "action"}:
        require(changed[name], f"'{name}' changed nothing")
    require(not changed["idle"], "IDLE changed the picture")
    for number in range(FEWEST_ROWS):
        require(len(row(after["start"], number)) > 30, f"row {number} of the main menu is missing")
        require(len(row(after["open"], number)) > 30, f"row {number} of Heating is missing")
        require(row(changed["open"], number), f"OPEN did not change row {number}")

    still = [e for e in range(2, 11) if rows(beside_scrollbar(changed[f"down to {e}"])) == {e - 1, e}]
    count = len(still) + 2
    require(still == list(range(2, count)) and FEWEST_ROWS <= count <= 10, "a move changed more than its two rows")
    for entry in range(count, 11):
        name = f"down to {entry}"
        rose = all(row(after[name], number) == row(before[name], number + 1) for number in range(1, count - 2))
        require(rose, f"'{name}' did not scroll by a row")

    edits = {1: ["begin edit", "edit", "end edit"], 3: ["toggle"], 4: ["begin choice", "choose", "end choice"]}
    for entry, names in edits.items():
        for name in names:
            require(rows(changed[name]) == {min(entry, count - 1)}, f"'{name}' changed something outside its row")
    require(rows(changed["action"]) <= {count - 1}, "the action changed something outside its row")
    require(after["end edit"] != before["begin edit"], "the new number does not show")
    require(after["end choice"] != before["begin choice"], "the new choice does not show")

    require(after["back"] == after["back again"] == before["open"], "going back left stale pixels")
    require(after["title again"] == after["up to title"], "scrolling left stale pixels")
    return f"down to {count}"
