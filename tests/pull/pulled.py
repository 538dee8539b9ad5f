"""Read back what a pull sealed, without the code that wrote it."""

import csv


def sealed(home, release_id, name):
    """The filled cells of each row of a sealed file, or None if there is no such file."""
    path = home.seeds / "releases" / release_id / f"{name}.csv"
    if not path.exists():
        return None
    return [{k: v for k, v in row.items() if v} for row in csv.DictReader(path.read_text("utf-8").splitlines())]


def lines(home, release_id, name):
    return (home.seeds / "releases" / release_id / f"{name}.csv").read_text("utf-8").splitlines()[1:]


def every_byte(home):
    return {str(path.relative_to(home.root)): path.read_bytes() for path in home.root.rglob("*") if path.is_file()}
