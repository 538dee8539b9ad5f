"""Keep text from running as a formula when a spreadsheet opens our CSV.

Text that starts like a formula gains an apostrophe. So does text that starts with apostrophes and then like a
formula, which makes the step reversible. The dbt macro `unguard` is the same inverse in SQL.
"""

import re

FORMULA_START = r"^'*[ \n]*[=+\-@\t\r]"
_FORMULA_START = re.compile(FORMULA_START)


def guard(text: str) -> str:
    return f"'{text}" if _FORMULA_START.match(text) else text


def unguard(text: str) -> str:
    return text[1:] if text.startswith("'") and _FORMULA_START.match(text) else text
