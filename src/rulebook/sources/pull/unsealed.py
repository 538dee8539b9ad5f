"""Keep an answer that was not sealed. Eurex will never give that day's again."""

import hashlib
import tempfile
from pathlib import Path

from rulebook.base.disk import replacing
from rulebook.sources.pull.saved import Answer, render_answer


def keep(answer: Answer, parent: Path) -> Path:
    """It goes in the folder `unsealed` of `parent`, or else wherever there is room."""
    content = render_answer(answer)
    name = f"answer-{min(day for day, _ in answer.values())}-{hashlib.sha256(content).hexdigest()[:8]}.json"
    try:
        (folder := parent / "unsealed").mkdir(exist_ok=True)
        with replacing(folder / name) as partial:
            partial.write_bytes(content)
    except OSError:
        ((folder := Path(tempfile.mkdtemp(prefix="rulebook-"))) / name).write_bytes(content)
    return folder / name
