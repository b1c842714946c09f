"""Holds subjects to the flash and RAM of budgets.tsv."""

from pathlib import Path

PATH = Path(__file__).with_name("budgets.tsv")
METRICS = ["flash", "ram"]
HEADROOM_PERCENT = 2

Figures = dict[str, dict[str, int]]


def read() -> Figures:
    _, *rows = (line.split() for line in PATH.read_text().splitlines())
    return {subject: dict(zip(METRICS, map(int, limits), strict=True)) for subject, *limits in rows}


def propose(figures: Figures) -> str:
    """A budgets.tsv that leaves some room above `figures`."""
    rows = [["subject", *METRICS]]
    for subject, row in figures.items():
        rows.append([subject, *(str(row[metric] * (100 + HEADROOM_PERCENT) // 100) for metric in METRICS)])
    return "".join("\t".join(row) + "\n" for row in rows)


def faults(figures: Figures) -> list[str]:
    budgets = read()
    return [f"{subject} has no budget" for subject in figures if subject not in budgets] + [
        f"{subject} takes {row[metric]:,} bytes of {metric}, and its budget is {limit:,}"
        for subject, row in figures.items()
        for metric, limit in budgets.get(subject, {}).items()
        if row[metric] > limit
    ]
