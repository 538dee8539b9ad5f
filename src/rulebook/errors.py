"""The failures that a user can mend, each with its exit status."""

from collections.abc import Iterable
from difflib import get_close_matches


class RulebookError(Exception):
    """A failure whose message is complete without a traceback."""

    exit_status = 2


class InputError(RulebookError):
    """A wrong call, or input that cannot be read."""


class CheckError(RulebookError):
    """Data failed a check."""

    exit_status = 1


def listing(heading: str, lines: Iterable[str]) -> str:
    return "\n  ".join([heading, *lines])


def suggestion(word: str, choices: Iterable[str]) -> str:
    """A sentence that names the choices nearest to a mistyped word, or nothing."""
    spelled = {choice.casefold(): choice for choice in choices}
    nearest = get_close_matches(word.casefold()[:100], spelled, n=3)
    return f" Did you mean {' or '.join(spelled[match] for match in nearest)}?" if nearest else ""
