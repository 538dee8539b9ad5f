"""The failures that a user can mend, each with its exit status."""

import re
from collections.abc import Iterable, Sequence
from difflib import get_close_matches

# Controls other than a line feed, marks of direction, line separators, and halves of a character.
UNPRINTABLE = re.compile(r"[\x00-\x09\x0b-\x1f\x7f-\x9f\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")


def printable(text: str) -> str:
    """Text that cannot move a terminal's cursor or reorder a line. What could is spelled out, as `\\x1b`."""
    return UNPRINTABLE.sub(lambda match: ascii(match[0])[1:-1], text)


class RulebookError(Exception):
    """A failure whose message is complete without a traceback."""

    exit_status = 2

    def __str__(self) -> str:
        return printable(super().__str__())


class InputError(RulebookError):
    """A wrong call, or input that cannot be read."""


class CheckError(RulebookError):
    """Data failed a check."""

    exit_status = 1


def listing(heading: str, lines: Iterable[str]) -> str:
    return "\n  ".join([heading, *lines])


def first_lines(lines: list[str], most: int) -> list[str]:
    return lines[:most] + [f"and {len(lines) - most:,} more"] * (len(lines) > most)


def some_of(names: Sequence[object], most: int = 10) -> str:
    return ", ".join(map(str, names[:most])) + f" and {len(names) - most:,} more" * (len(names) > most)


def suggestion(word: str, choices: Iterable[str]) -> str:
    """A sentence that names the choices nearest to a mistyped word, or nothing."""
    spelled = {choice.casefold(): choice for choice in choices}
    word = word.casefold()[:100]
    # In an ID of three letters, two that are swapped leave too little in common for difflib.
    swapped = (word[:at] + word[at + 1] + word[at] + word[at + 2 :] for at in range(len(word) - 1))
    nearest = list(dict.fromkeys([*filter(spelled.__contains__, swapped), *get_close_matches(word, spelled, n=3)]))[:3]
    return f" Did you mean {' or '.join(spelled[match] for match in nearest)}?" if nearest else ""
