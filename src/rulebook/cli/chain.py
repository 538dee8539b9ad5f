"""`log` and `verify`: the commands that read the ledger."""

import re
from pathlib import Path

import click

from rulebook.base.disk import locked
from rulebook.base.errors import CheckError, listing, printable
from rulebook.base.home import Home
from rulebook.cli.common import PATH, format_option, give_rows, notify, out_option
from rulebook.ledger import format as ledger
from rulebook.ledger import signatures
from rulebook.ledger.format import Entry
from rulebook.ledger.integrity import entries_through, verify
from rulebook.ledger.provenance import sealed_people
from rulebook.warehouse.reader import Rows

_BRIEF = [
    "entry_number",
    "action",
    "release_id",
    "effective",
    "recorded_at",
    "backfill",
    "replaces",
    "remark",
    "recorded_by",
]


def _verified(home: Home) -> list[Entry]:
    home.require_ledger()
    with locked(home.root, notify, shared=True):
        return verify(home)


def _check_signatures(home: Home, entries: list[Entry]) -> list[str]:
    signed = signatures.of_entries(entries, lambda name: p.read_bytes() if (p := home.root / name).is_file() else None)
    if signed and not signatures.can_check():
        return [f"UNVERIFIED: {len(signed):,} signatures cannot be checked, as ssh-keygen is not installed."]
    if false := list(signatures.false_ones(signed)):
        raise CheckError(listing("Each of these does not match its signature's own key, or is no signature:", false))
    return []


@click.command("log")
@format_option
@out_option
@click.pass_obj
def log_command(home: Home, form: str, out: Path | None) -> None:
    """List the ledger's entries, mark backfills, and print the head hash.

    \b
    rulebook log
    """
    entries = _verified(home)
    records = [
        entry.typed()
        | {
            **sealed_people(home, entry),
            "has_signature": (home.seeds / entry.folder / ledger.SIGNATURE).is_file(),
        }
        for entry in entries
    ]
    is_brief = form == "table" and not out
    if is_brief:
        for record in records:
            record["recorded_at"] = record["recorded_at"].replace(microsecond=0)
            record["backfill"] = f"backfilled {record['sealed_at']:%Y-%m-%d}" if record["is_backfilled"] else ""
            record["remark"] = record["title"] or record["reason"]
    people = ["drafted_by", "approved_by"]
    columns = [*ledger.COLUMNS, "is_backfilled", "recorded_by", "has_signature", *people]
    if is_brief:
        columns = _BRIEF + people * any(record["drafted_by"] for record in records)
    give_rows(Rows.of(columns, records), form, out)
    click.echo(f"Head: {ledger.head_of(entries)}", err=not is_brief)


@click.command("verify")
@click.option("--head", metavar="HASH", help="Also prove that this head, kept elsewhere, is in the chain.")
@click.option("--pack", type=PATH, metavar="DIR|FILE.zip", help="Check an audit pack, and derive its state again.")
@click.option(
    "--signers", type=PATH, metavar="FILE", help="An allowed_signers file. The pack or latest entry must be signed."
)
@click.option(
    "--ledger", "later_lines", type=PATH, metavar="FILE", help="The ledger's lines from the pack's last up to --head."
)
@click.pass_obj
def verify_command(
    home: Home, head: str | None, pack: Path | None, signers: Path | None, later_lines: Path | None
) -> None:
    """Check every sealed file and ledger line against its hash, or an audit pack, which needs no home.

    \b
    rulebook verify --pack aapg.zip --signers allowed_signers
    """
    if head is not None and not re.fullmatch(r"[0-9a-f]{64}", head := head.strip().lower()):
        raise click.BadParameter("a head is the 64 hex digits that `rulebook log` prints.", param_hint="--head")
    if later_lines and not (pack and head):
        raise click.UsageError("--ledger goes with --pack and --head.")
    if pack:
        from rulebook.pages.audit.pack import MANIFEST, SUMS
        from rulebook.pages.audit.verification import verify_pack

        # A pack has a seeds/ too, and cannot vouch for itself.
        has_home = home.ledger.is_file() and not all((home.root / name).exists() for name in (MANIFEST, SUMS))
        entries = _verified(home) if has_home else None
        lines = verify_pack(home, entries, pack, notify, head=head, signers=signers, later_lines=later_lines)
    else:
        entries = _verified(home)
        lines = [f"That head is entry {len(entries_through(entries, head))} of this chain."] if head else []
        lines[:0] = _check_signatures(home, entries)
        if signers:
            lines.append(f"The latest entry is signed by {signatures.latest_signer(home, entries, signers)}.")
    if entries is not None:
        lines.append(f"{len(entries)} entries are as they were sealed.\nHead: {ledger.head_of(entries)}")
    click.echo(printable("\n".join(lines)))
