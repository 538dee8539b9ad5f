"""Relate a pack's ledger to what the verifier has from elsewhere: a head hash, and a home."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path

from rulebook.build.publication import public_at
from rulebook.intake.decoding import decode
from rulebook.intake.limits import check_file
from rulebook.ledger import format as ledger
from rulebook.ledger.format import Entry
from rulebook.ledger.integrity import read_chain
from rulebook.pages.audit.pack import Asked
from rulebook.pages.audit.verdict import Verdict


@dataclass(frozen=True)
class Trusted:
    head: str | None = None
    entries: list[Entry] | None = None
    """The verified ledger of the home that the command runs in, if it runs in one."""
    later_lines: Path | None = None
    """A copy of the ledger, or its lines after the pack's, which lead to a later head."""

    def relate(self, verdict: Verdict, asked: Asked, created_at: datetime, theirs: list[Entry]) -> None:
        """Raises CheckError if the pack, whose ledger is `theirs`, is at odds with either."""
        ours = self.entries or []
        is_in_home = self.entries is not None and ours[: len(theirs)] == theirs
        if is_in_home:
            verdict.refuse(_later_problems(verdict, asked, created_at, ours[len(theirs) :]))
        elif self.entries is not None:
            verdict.refuse(_rewritten(ours, theirs))
            verdict.notes.append("Note: the pack's ledger is not this home's, so the home vouches for nothing in it.")
        chain = ours if is_in_home else theirs
        if self.later_lines:
            given = _continued(verdict, theirs, self.later_lines)
            verdict.refuse(_later_problems(verdict, asked, created_at, given[len(chain) :]))
            chain = max(chain, given, key=len)
        if self.head:
            verdict.refuse(_head_problems(verdict, self.head, chain, asked.rests_on(theirs)))
        elif not is_in_home:
            verdict.notes.append(
                f"Note: it was derived from the pack's own ledger, whose head is {ledger.head_of(theirs)}. "
                "To prove that this is the real ledger, get a head by another route and pass --head."
            )


def _continued(verdict: Verdict, theirs: list[Entry], path: Path) -> list[Entry]:
    """The lines need no trust of their own, since the head vouches for them."""
    check_file(path)
    held = {"", ledger.HEADER, *(entry.line for entry in theirs)}
    lines = decode(path.read_bytes(), str(path)).replace("\r\n", "\n").split("\n")
    later = [line for line in lines if line not in held]
    entries, problems = read_chain([*(entry.line for entry in theirs), *later])
    verdict.refuse(f"{path} does not continue its ledger. Put after it, {problem}" for problem in problems[:1])
    return entries


def _later_problems(verdict: Verdict, asked: Asked, created_at: datetime, later: list[Entry]) -> Iterator[str]:
    for entry in later:
        typed = entry.typed()
        if asked.by_publication:
            bears = entry.action == "withdrawal" or public_at(entry) <= asked.known_at
        else:
            bears = typed["recorded_at"] <= asked.known_at
        if bears and typed["sealed_at"] <= created_at:
            yield f"it leaves out {entry.release_id}, which was known at that time"
        elif bears:
            how = "public by" if asked.by_publication else "backfilled to before"
            verdict.unverified.append(
                f"the pack lacks {entry.release_id}, which was {how} its time, so the same question may now have "
                "another answer. Only the pack's own word says that it was made first. Ask for a new pack."
            )


def _rewritten(ours: list[Entry], theirs: list[Entry]) -> Iterator[str]:
    """Two homes may differ as they like, but not on an entry that both say they sealed in the same microsecond."""
    sealed = {(entry.action, entry.release_id, entry.sealed_at): entry for entry in ours}
    for entry in theirs:
        if sealed.get((entry.action, entry.release_id, entry.sealed_at), entry) != entry:
            yield f"its entry {entry.entry_number}, {entry.release_id}, is not in this ledger as the pack has it"
            return


def _head_problems(verdict: Verdict, head: str, chain: list[Entry], basis: list[Entry]) -> Iterator[str]:
    hashes = [ledger.GENESIS, *(entry.entry_hash for entry in chain)]
    if head not in hashes:
        yield (
            f"the head {head} is not in its ledger, which ends at entry {len(chain)}. "
            "If the head is of a later entry, ask for the firm's seeds/ledger.csv and pass it as --ledger. "
            "Otherwise that ledger was rewritten or cut short, or the head is of another home"
        )
    elif (number := hashes.index(head)) < len(basis):
        yield f"it rests on entry {len(basis)}, and the head that you trust vouches only for entries up to {number}"
    else:
        verdict.notes.append(f"That head is entry {number} of this chain, and vouches for all that the state rests on.")
