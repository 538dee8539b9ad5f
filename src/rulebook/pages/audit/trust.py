"""Relate a pack's ledger to what the verifier has from elsewhere: a head hash, and a home."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime

from rulebook.build.publication import public_at
from rulebook.ledger import format as ledger
from rulebook.ledger.format import Entry
from rulebook.pages.audit.pack import Asked
from rulebook.pages.audit.verdict import Verdict


@dataclass(frozen=True)
class Trusted:
    head: str | None = None
    entries: list[Entry] | None = None
    """The verified ledger of the home that the command runs in, if it runs in one."""

    def relate(self, verdict: Verdict, asked: Asked, created_at: datetime, theirs: list[Entry]) -> None:
        """Raises CheckError if the pack, whose ledger is `theirs`, is at odds with either."""
        ours = self.entries or []
        is_in_home = self.entries is not None and ours[: len(theirs)] == theirs
        if is_in_home:
            verdict.refuse(_later_problems(verdict, asked, created_at, ours[len(theirs) :]))
        elif self.entries is not None:
            verdict.refuse(_rewritten(ours, theirs))
            verdict.notes.append("Note: the pack's ledger is not this home's, so the home vouches for nothing in it.")
        if self.head:
            verdict.refuse(_head_problems(verdict, self.head, ours if is_in_home else theirs, asked.rests_on(theirs)))
        elif not is_in_home:
            verdict.notes.append(
                f"Note: it was derived from the pack's own ledger, whose head is {ledger.head_of(theirs)}. "
                "To prove that this is the real ledger, get a head by another route and pass --head."
            )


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
            how = "counts by publication at" if asked.by_publication else "backfilled to before"
            verdict.notes.append(
                f"Note: {entry.release_id} was sealed after the pack, but {how} its time. "
                "The same question now has more to draw on."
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
            "Either that ledger was rewritten or cut short, or the head is of a later entry or another home"
        )
    elif (number := hashes.index(head)) < len(basis):
        yield f"it rests on entry {len(basis)}, and the head that you trust vouches only for entries up to {number}"
    else:
        verdict.notes.append(f"That head is entry {number} of this chain, and vouches for all that the state rests on.")
