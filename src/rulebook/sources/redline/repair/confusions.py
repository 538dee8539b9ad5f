"""What OCR makes of a character, with and without a line through it."""

import re
from functools import lru_cache
from itertools import product

GROUP = r"[A-Z]{2}[0-9]{2}"
"""A group ID: a country, and two digits."""

CASE, LOOK_ALIKE, STRUCK = 0.05, 0.1, 0.5

# What was printed, and what may have stood there.
_LOOK_ALIKES = {
    **dict.fromkeys("lI1i|!", "I 1"),
    **dict.fromkeys("Oo0", "O 0"),
    **dict.fromkeys("Ss5$§", "S 5"),
    **dict.fromkeys("Zz2", "Z 2"),
    **dict.fromkeys("L.:", "1"),
    "8": "B",
    "6": "G",
}
_WHEN_STRUCK = {
    **dict.fromkeys("4t+", "1"),
    "€": "C E",
    "£": "E F L",
    "B": "D",
    "E": "F L C",
    "G": "C",
    "H": "IT 11 I1",
    "M": "I1",
    "Q": "0",
}
_SMALL_CAPITALS = "cikopsuvwxz"
"""The small letters that look like their capitals. An l looks like an I, and not like an L."""
DIGITS = str.maketrans("OoQlI|iSs", "000111155")


def readings(printed: str) -> dict[str, float]:
    """What a short code may have been, each with the cost of the misreadings that it assumes."""
    if len(printed) > 6:
        return {}
    found: dict[str, float] = {}
    for choice in product(*(_choices(printed, index) for index in range(len(printed)))):
        reading, cost = "".join(text for text, _ in choice), sum(cost for _, cost in choice)
        found[reading] = min(cost, found.get(reading, cost))
    return found


@lru_cache(maxsize=20_000)
def group_readings(printed: str) -> dict[str, float]:
    if not 3 <= len(printed) <= 5 or not re.search(r"[0-9]|[A-Z]{2}[A-Za-z+]", printed) or printed.isdigit():
        return {}
    if re.fullmatch("X[A-Z]{3}", printed):
        return {}  # A cash market.
    return {reading: cost for reading, cost in readings(printed).items() if re.fullmatch(GROUP, reading)}


def _choices(printed: str, index: int) -> list[tuple[str, float]]:
    character = printed[index]
    case = 0.0 if character == character.upper() else CASE if character in _SMALL_CAPITALS else 2 * LOOK_ALIKE
    choices = [(character.upper(), case)]
    choices += [(text, LOOK_ALIKE) for text in _LOOK_ALIKES.get(character, "").split()]
    choices += [(text, STRUCK) for text in _WHEN_STRUCK.get(character, "").split()]
    # OCR that cannot choose between two letters prints both, most often a small one and its capital.
    is_doubled = character.upper() in printed[max(index - 1, 0) : index + 2]
    if character.islower() and (index or is_doubled):
        choices.append(("", LOOK_ALIKE if is_doubled else 3 * LOOK_ALIKE))
    return choices
