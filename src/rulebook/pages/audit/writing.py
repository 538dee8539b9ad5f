"""Write an audit pack."""

import shutil
from collections.abc import Mapping, Sequence
from datetime import date, datetime
from pathlib import Path
from typing import Any, NamedTuple

from rulebook.answers.products.selection import select
from rulebook.base import times
from rulebook.base.declaration import rule_tables
from rulebook.base.disk import Notify, locked, silent
from rulebook.base.errors import CheckError, InputError, listing, suggestion
from rulebook.base.project import code_hash
from rulebook.base.protection import check_writable
from rulebook.base.version import __version__
from rulebook.build import atomic, dbt
from rulebook.ledger import format as ledger
from rulebook.ledger import provenance, signatures
from rulebook.ledger.format import Entry
from rulebook.ledger.integrity import entries_through, verify
from rulebook.pages.audit import container, contents, pack, withholding
from rulebook.pages.audit.report import render_report
from rulebook.pages.audit.rules import declared_rules
from rulebook.warehouse.reader import Warehouse, literal


class Written(NamedTuple):
    manifest: dict[str, Any]
    remarks: list[str]
    """What the pack discloses, and what it does not."""


def write_pack(
    warehouse: Warehouse,
    out: Path,
    on: date,
    known_at: datetime | None,
    notify: Notify = silent,
    *,
    through: date | None = None,
    products: Sequence[str] = (),
    watchlist: Path | None = None,
    with_own: bool = False,
    sign: Path | None = None,
) -> Written:
    """`out` is a new zip or folder."""
    home = warehouse.home
    container.check_free(out)
    check_writable(out, home)
    if sign:
        signatures.require_key(sign)
    with locked(home.root, notify, shared=True):
        entries = verify(home)
        is_current = atomic.is_current(home, entries) and warehouse.head == ledger.head_of(entries)
    # A pack cannot be older than its own ledger.
    clock = max([now := times.now(), *(e.typed()[name] for e in entries for name in ("recorded_at", "sealed_at"))])
    if clock > now:
        notify(f"Warning: an entry is ahead of this clock, so the pack is dated {times.frankfurt_text(clock)}.")
    ids = _products(warehouse, [*products, *(_watched(warehouse, watchlist, notify) if watchlist else ())])
    asked = pack.Asked(on, through or on, known_at or clock, ids, home.by_publication, with_own=with_own)
    if asked.known_at > clock:
        raise InputError(
            f"--known-at {times.frankfurt_text(asked.known_at)} is in the future, when more may be recorded. "
            "A bare date means the end of that day. Leave it out to ask about now."
        )
    basis = asked.rests_on(entries)
    if len(entries_through(entries, warehouse.head)) < len(basis):
        raise CheckError(f"The warehouse lacks entries that were known at that time. Run `{home.build_command}` first.")
    sealed = {
        f"seeds/{entry.folder}/{name}": content
        for entry in basis
        for name, content in provenance.sealed_files(home, entry).items()
    }
    own = pack.hashes({path: sealed.pop(path) for path in withholding.own_files(asked, entries)})
    manifest = contents.manifest_of(asked, entries, clock, __version__, code_hash(), own)
    tables = _derive(warehouse, asked, entries, sealed, notify, is_current=is_current)
    files = {name: pack.csv_bytes(rows) for name, rows in tables.items()} | {pack.LEDGER: ledger.render(entries)}
    documents = withholding.documents(asked, basis, files | sealed)
    files |= {path: content for path, content in sealed.items() if path not in documents}
    files[pack.REPORT] = render_report(manifest, files)
    files[pack.MANIFEST] = pack.manifest_bytes(manifest, files)
    files[pack.SUMS] = pack.sums_bytes(files)
    if sign:
        (files[pack.SIGNATURE],) = signatures.sign([files[pack.SUMS]], sign)
    container.write(out, files)
    uncited = documents - {row["sealed_file"] for row in provenance.read_rows(files[pack.DOCUMENTS])}
    return Written(
        manifest,
        [
            *withholding.remarks(manifest, files),
            f"It holds the whole ledger, and all {'other ' * bool(own)}rule files of that time, "
            "whichever products they are about.",
            f"Documents that the answer does not cite are there by their hash alone: {len(uncited):,}.",
        ],
    )


def _derive(
    warehouse: Warehouse,
    asked: pack.Asked,
    entries: list[Entry],
    sealed: Mapping[str, bytes],
    notify: Notify,
    *,
    is_current: bool,
) -> contents.Derived:
    if is_current and contents.is_latest(asked, entries):
        return contents.derive(warehouse, asked, entries, declared_rules())
    without = ", without the firm's own rules" * bool(withholding.own_files(asked, entries))
    notify(f"Building what was known then{without}" if is_current else "The warehouse is not current. Building aside")
    with dbt.scratch_home(warehouse.home) as scratch:
        withholding.write_seeds(scratch, asked, asked.rests_on(entries), sealed)
        if warehouse.home.waivers.exists():
            shutil.copyfile(warehouse.home.waivers, scratch.waivers)
        with contents.build_in(scratch, asked, notify) as built:
            return contents.derive(built, asked, entries, declared_rules())


def _watched(warehouse: Warehouse, watchlist: Path, notify: Notify) -> list[str]:
    """A pack that passed over a line would look whole."""
    selection = select(warehouse, None, watchlist)
    if selection.unknown or not selection.ids:
        raise InputError(listing("No pack was written, as it would lack some of the watchlist:", selection.unknown))
    for sentence in selection.left_out:
        notify(f"Warning: {sentence}")
    return selection.ids


def _products(warehouse: Warehouse, asked: Sequence[str]) -> tuple[str, ...]:
    """A mistyped ID would give a pack that says, truly, that nothing is on record."""
    products = tuple(sorted({product.strip().upper() for product in asked}))
    if products:
        tables = ", ".join(literal(table.name) for table in rule_tables().values() if table.key[0] == "product_id")
        sql = f"select distinct split_part(key, '/', 1) from rule_versions where rule_table in ({tables})"
        known = {product for (product,) in warehouse.rows(sql).data}
        for product in set(products) - known:
            raise InputError(f"No product {product!r} has ever been on record.{suggestion(product, known)}")
    return products
