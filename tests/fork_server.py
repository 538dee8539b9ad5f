"""The process that each run of dbt in a test is forked from. Only that process imports this.

It parses the project once, so that a fork starts with dbt's imports made and its schemas and serialisers generated.
"""

import gc
import hashlib
import marshal
import os
import tempfile
from contextlib import chdir
from pathlib import Path

from dbt.cli.main import dbtRunner
from dbt_common.events.event_manager import EventManager
from jinja2 import Environment

from dbt_forks import SHARED, keep, sharing_parse
from rulebook.base.disk import locked
from rulebook.base.project import PROJECT
from rulebook.build import dbt

_FOLDER = Path(os.environ[SHARED])
_compile, _fire = Environment.compile, EventManager.fire_event


def _compile_once(environment, source, *arguments, **options):
    """dbt and Data Docs compile the same templates in each run."""
    path = _FOLDER / hashlib.sha256(repr((type(environment), source, arguments, options)).encode()).hexdigest()
    if not path.exists():
        keep(path, marshal.dumps(_compile(environment, source, *arguments, **options)))
    return marshal.loads(path.read_bytes())


def _fire_if_heard(manager, event, level=None, *arguments, **options):
    """dbt makes thousands of messages for a debug log, even if it keeps none. A build listens for one kind."""
    if (level or event.level_tag()) != "debug" or type(event).__name__ == "NodeCompiling":
        _fire(manager, event, level, *arguments, **options)


def _parse_as_a_build_does():
    os.environ.update({"RULEBOOK_WAREHOUSE": str(dbt.ASIDE), dbt.MEMORY_LIMIT: dbt._MODEST_MEMORY})
    with tempfile.TemporaryDirectory() as folder, chdir(folder), locked(_FOLDER):
        places = ["--project-dir", str(PROJECT), "--profiles-dir", str(PROJECT), "--target-path", folder]
        with sharing_parse(_FOLDER / "parse", Path(folder, dbt.PARSED.name)):
            dbtRunner().invoke(["parse", *places, "--log-level", "none", "--log-level-file", "none"])


Environment.compile, EventManager.fire_event = _compile_once, _fire_if_heard
gc.disable()
_parse_as_a_build_does()
gc.collect()
gc.freeze()
