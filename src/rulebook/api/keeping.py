"""The Python API that changes a home, for a scheduler. It needs no warehouse, and reports to the logger `rulebook`."""

import logging
import os
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from rulebook.api.arguments import When, as_day, as_instant, as_window
from rulebook.base.errors import InputError
from rulebook.base.home import Home

if TYPE_CHECKING:
    from rulebook.build.summary import Summary
    from rulebook.ledger.recording import Draft
    from rulebook.sources.pull.sealing import Options, Pulled

File = str | os.PathLike[str]
_LOG = logging.getLogger("rulebook")


@dataclass(frozen=True)
class Recorded:
    status: str
    """`sealed`, or `repeated` where the ledger had it already, as when a task is retried."""
    release_id: str
    entry_number: int
    entry_hash: str
    notices: list[str]


class Keeper:
    """Each method does what the command of its name does, and its keywords are that command's flags."""

    def __init__(self, home: Home) -> None:
        self.home = home

    def init(self, *, empty: bool = False) -> None:
        from rulebook.ledger.scaffold import init

        init(Home(self.home.root), empty=empty)

    def record(
        self,
        folder: File,
        release_id: str | None = None,
        effective: When | None = None,
        *,
        published: When | None = None,
        title: str = "",
        source: str = "",
        consolidated: bool = False,
        replaces: str = "",
        recorded_at: When | None = None,
        documents: File | Iterable[File] = (),
        by: str | None = None,
        sign: File | None = None,
    ) -> Recorded:
        from rulebook.build.emptied import emptied_cells
        from rulebook.intake.layout import Report
        from rulebook.sources.folders.drafts import read_folder

        self.home.require_ledger()
        draft = read_folder(
            self.home,
            Path(folder),
            report := Report(),
            release_id,
            effective=None if effective is None else as_window(effective),
            published=None if published is None else as_day(published),
            title=title,
            source=source,
            consolidated=consolidated,
            replaces=replaces,
            recorded_at=as_instant(recorded_at),
            documents=list(map(Path, [documents] if isinstance(documents, str | os.PathLike) else documents)),
            by=by,
            sign=Path(sign) if sign else None,
        )
        if draft is None:
            raise report.refusal("Nothing was recorded:")
        return self._seal(draft, [*report.notices, *emptied_cells(Home(self.home.root), [draft])])

    def withdraw(
        self,
        release_id: str,
        reason: str,
        *,
        recorded_at: When | None = None,
        by: str | None = None,
        sign: File | None = None,
    ) -> Recorded:
        from rulebook.ledger.recording import withdrawal_draft

        draft = withdrawal_draft(release_id, reason, as_instant(recorded_at), by, Path(sign) if sign else None)
        return self._seal(draft, [])

    def pull(
        self,
        url: str | None = None,
        *,
        key: str | None = None,
        file: File | None = None,
        on: When | None = None,
        dry_run: bool = False,
        accept_shrink: bool = False,
        by: str | None = None,
        sign: File | None = None,
    ) -> "Pulled":
        """From a saved answer, a day's product file, or the API, whose key is otherwise in EUREX_API_KEY."""
        from rulebook.sources.pull.pulling import pull, pull_file

        options: Options = {"dry_run": dry_run, "accept_shrink": accept_shrink, "by": by, "notify": _LOG.info}
        options["sign"] = Path(sign) if sign else None
        if file is not None and url is None:
            # The day is sealed for good, so a date is held to the same years as text.
            pulled = pull_file(self.home, file, None if on is None else as_day(str(as_day(on))), **options)
        elif file is None and on is None:
            pulled = pull(self.home, url, key=key, **options)
        else:
            raise InputError("`on`, the day that a product file is for, goes with `file`, which takes no `url`.")
        for notice in pulled.notices:
            _LOG.warning(notice)
        return pulled

    def save_answer(self, file: File, url: str | None = None, *, key: str | None = None) -> None:
        """Fetch the API's answer into a .json file, for `pull(file=...)` elsewhere. The home need not exist."""
        from rulebook.sources.pull.pulling import save_answer

        save_answer(self.home, Path(file), url, key=key, notify=_LOG.info)

    def build(self, *, force: bool = False) -> "Summary":
        """Raises CheckError, and leaves the last good warehouse, unless every test and the gate pass."""
        from rulebook.build.atomic import build

        return build(self.home, force=force, notify=_LOG.info)

    def _seal(self, draft: "Draft", notices: list[str]) -> Recorded:
        from rulebook.ledger.recording import record

        outcome = record(self.home, [draft], _LOG.info)
        (entry,), notices = [*outcome.new, *outcome.repeated], notices + outcome.warnings
        if entry.action == "release" and entry.release_id in outcome.ended:
            notices.append(f"{entry.release_id} no longer counts. To have it count again, record it under a new ID.")
        for notice in notices:
            _LOG.warning(notice)
        status = "sealed" if outcome.new else "repeated"
        return Recorded(status, entry.release_id, int(entry.entry_number), entry.entry_hash, notices)
