"""Writes pictures of the glass as PBM files."""

from pathlib import Path

from glass import Picture


def write_all(folder: Path, pictures: list[Picture]) -> None:
    """One file a turn, from 000.pbm. A lit pixel is ink."""
    folder.mkdir(parents=True, exist_ok=True)
    for number, picture in enumerate(pictures):
        rows = ("".join("01"[(x, y) in picture] for x in range(128)) for y in range(64))
        (folder / f"{number:03}.pbm").write_bytes(b"P4\n128 64\n" + b"".join(int(row, 2).to_bytes(16) for row in rows))
