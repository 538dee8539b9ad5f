"""Render the package's templates. Everything that goes into one is escaped."""

from typing import Any

import jinja2

from rulebook.base.errors import printable

_ENVIRONMENT = jinja2.Environment(
    loader=jinja2.PackageLoader("rulebook"),
    autoescape=True,
    undefined=jinja2.StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
    keep_trailing_newline=True,
)
_ENVIRONMENT.policies["json.dumps_kwargs"] = {"separators": (",", ":")}
# Verifying a pack makes its report again, byte for byte, and format 1 left control characters as they were.
_FROZEN = "pack_1/"


def render_template(name: str, **context: Any) -> str:
    template = _ENVIRONMENT.get_template(name)
    if name.startswith(_FROZEN):
        return template.render(context)
    return printable(template.render(_spelled_out(context)))


def _spelled_out(value: Any) -> Any:
    """Data for a script is escaped as JSON, so its control characters would come back in the browser."""
    if type(value) is str:
        return printable(value)
    if type(value) is dict:
        return {_spelled_out(key): _spelled_out(item) for key, item in value.items()}
    return type(value)(map(_spelled_out, value)) if type(value) in (list, tuple) else value
