"""The rule of two people: who drafted a release, and whether its approver is someone else."""

import re
import subprocess
import unicodedata
from dataclasses import dataclass
from pathlib import Path

from rulebook.base.errors import InputError
from rulebook.base.home import DETAILS, Home
from rulebook.ledger.provenance import default_user, git_setting, one_line

_ADDRESS = re.compile(r"[\w.%+'-]+@[\w-]+(?:\.[\w-]+)*")
# Accents, and the letters and marks that print as nothing.
_UNSEEN = re.compile(r"[\u0300-\u036f\u115f\u1160\u17b4\u17b5\u180b-\u180f\ufe00-\ufe0f\U000e0100-\U000e01ef]")
# The first four flags overrule settings of the user's that would change the answer.
_LAST_ADDED = "log --no-show-signature --no-follow --root --encoding=UTF-8 --diff-filter=AD --name-status --max-count=1"


@dataclass(frozen=True)
class Person:
    name: str
    """As it is sealed."""
    address: str = ""
    """The one that git has for that name."""

    def __post_init__(self) -> None:
        if not any(letter.isalnum() for word in _words(self.name) for letter in word):
            raise InputError(f"{self.name!a} names nobody. Give a person's name, with --by or as `by` in {DETAILS}.")

    def is_same(self, other: "Person") -> bool:
        """Git's two addresses are not compared, since people who share a machine often share one."""
        pairs = ((self.name, other.name), (self.address, other.name), (self.name, other.address))
        return any(_is_one_name(*pair) for pair in pairs)


def person(home: Home, by: str | None) -> Person:
    """The one who is named, or else the present user."""
    return Person(one_line(default_user(home)), git_setting(home, "user.email")) if by is None else Person(one_line(by))


def drafter_of(home: Home, folder: Path, by: str | None) -> Person:
    return (None if by else _author(folder)) or person(home, by or None)


def _is_one_name(one: str, other: str) -> bool:
    (names, addresses, boxes), (other_names, other_addresses, other_boxes) = _parts(one), _parts(other)
    return bool(addresses & other_addresses or names & (other_names | other_boxes) or boxes & other_names)


def _parts(text: str) -> tuple[set[str], set[str], set[str]]:
    """The spellings of the name, any addresses beside it, and the spellings of what those have before the @."""
    addresses = set(_ADDRESS.findall(plain := _plain(text)))
    name = _ADDRESS.sub(" ", re.sub(r"(?<=\S)\s*<.*", "", plain))
    boxes = {spelling for address in addresses for spelling in _spellings(address.partition("@")[0])}
    return _spellings(name), addresses, boxes


def _spellings(name: str) -> set[str]:
    """Case, accents, punctuation, the order of the words, and `ue` for `ü` make no other person."""
    forms = (_words(name), _words(re.sub("(?<=[aou])\u0308", "e", unicodedata.normalize("NFD", name))))
    return {"".join(ordered) for words in forms for ordered in (words, sorted(words), reversed(words))} - {""}


def _plain(text: str) -> str:
    shown = "".join(letter for letter in text if unicodedata.category(letter) != "Cf")
    return unicodedata.normalize("NFKC", shown).casefold()


def _words(text: str) -> list[str]:
    letters = _UNSEEN.sub("", unicodedata.normalize("NFD", _plain(text)))
    return "".join(letter if unicodedata.category(letter)[0] in "LMN" else " " for letter in letters).split()


def _author(folder: Path) -> Person | None:
    """Who added the draft to git, if anyone has."""
    if not any((parent / ".git").exists() for parent in folder.resolve().parents):
        return None
    log = _git(folder, *_LAST_ADDED.split(), "--format=%an%x00%ae%x00%P%x00", "--ignore-missing", "HEAD", "--", DETAILS)
    name, address, parents, status = log.split("\0") if log else [""] * 4
    if not status.strip().startswith("A"):
        return None
    if not parents and _git(folder, "rev-parse", "--is-shallow-repository") == "true":
        raise _unknown(folder, "this clone is shallow, and lacks the commit that added it. Run `git fetch --unshallow`")
    return Person(one_line(name), address)


def _git(folder: Path, *words: str) -> str:
    try:
        done = subprocess.run(["git", *words], cwd=folder, capture_output=True, encoding="utf-8", errors="replace")
    except OSError:
        raise _unknown(folder, "git cannot be run. Install it") from None
    if done.returncode:
        cause = done.stderr.partition("\n")[0]
        raise _unknown(folder, f"git says {cause!r}. Mend that")
    return done.stdout.strip()


def _unknown(folder: Path, cause: str) -> InputError:
    return InputError(f"We cannot tell who drafted {folder.name}: {cause}, or name them as `by` in {folder / DETAILS}.")
