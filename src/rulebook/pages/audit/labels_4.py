"""The rules that format 4 began with, in the report's order and words. Own rules come last, under their names."""

from rulebook.pages.audit import labels_3

# Each stands after one of format 3's.
_ADDED = {
    "underlying_isin": {"share_isin": "share's ISIN"},
    "contract_size": {"point_value": "value of a point"},
    "tick_above_2": {"strategy_tick": "tick of a calendar spread"},
    "last_expiry": {"position_limit": "position limit"},
}
LABELS = {
    rule: text for old, said in labels_3.LABELS.items() for rule, text in ({old: said} | _ADDED.get(old, {})).items()
}
_PLACES = {rule: at for at, rule in enumerate(LABELS)}
# What people search for, by a part of the rule's name.
_WORDS = {"_from": "trading hours", "_until": "trading hours", "block": "minimum block sizes", "tick": "tick sizes"}


def is_own(rule: str) -> bool:
    return rule.startswith("own_")


def label(rule: str) -> str:
    return f"own rule {rule}" if is_own(rule) else LABELS.get(rule) or labels_3.label(rule)


def place(rule: str) -> tuple[bool, int, bool, str]:
    instrument, _, bands = rule.partition("_")
    return is_own(rule), _PLACES.get(rule, _PLACES.get(bands, len(LABELS))), instrument != "simple", rule


def search_words(rule: str) -> str:
    return " ".join([rule, *(words for part, words in _WORDS.items() if part in rule and not is_own(rule))])
