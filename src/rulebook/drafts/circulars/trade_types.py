"""Say which trades a tick or a block size is for, from words such as `Calendar Spread Order Book`."""

import re

_WORDS = {
    "spread": r"(?:calendar|futures?|time) spreads?|spreads?|calendars?|kalender ?spreads?|strateg(?:y|ies|ien?)",
    "outright": r"outrights?|simple|einzel(?:instrumente?|kontrakte?)",
    "enlight": r"enlight|qtpip",
    "tes": r"tes|t7 entry services?|off ?book|blocks?|block(?:trades?|geschäfte?)",
    "book": r"(?:central )?order ?book|on ?book|book|orderbuch|clob",
    "usual": r"all order types",
    "other": r"efp(?: ?(?:i|f|idx|fin|index))?|efs|vola|flex(?:ible)?|strips?|packs?|bundles?|inter product",
    "all": r"all (?:trade|business|transaction) types|all trades|all|alle",
    "": r"trades?|trading|transactions?|orders?|instruments?|contracts?|standard(?:i[sz]ed)?|eurex|and|in|the|for|und",
}
_WORD = re.compile("|".join(rf"\b(?P<{name or 'filler'}>{words})\b" for name, words in _WORDS.items()))
_MENTION = re.compile(r"\b(spreads?|strateg(y|ies)|tes|off[ -]?book|enlight|efp|blocks?(?! (trade )?sizes?))\b", re.I)
# For the field that a heading names, the rule of each instrument and channel.
_RULES = {
    "tick_size": {
        ("outright", "book"): "tick_size",
        ("spread", "book"): "strategy_tick",
        ("outright", "tes"): "off_book_tick",
    },
    "min_block_tes": {("outright", "tes"): "min_block_tes", ("outright", "enlight"): "min_block_enlight"},
}
_PLACES = {rule: (base, *place) for base, rules in _RULES.items() for place, rule in rules.items()}
_INSTRUMENTS, _CHANNELS = ("outright", "spread"), ("book", "tes", "enlight")


def read_trade_type(text: str) -> frozenset[str] | None:
    """The instruments and channels that it names. None if it has a word that we do not know, or names none."""
    words = " ".join(re.findall(r"[^\W_]+", text[:500].lower()))
    if _WORD.sub("", words).strip():
        return None
    return frozenset(str(match.lastgroup) for match in _WORD.finditer(words)) - {"filler"} or None


def is_other_than_the_book(text: str) -> bool:
    """Whether prose speaks of trades that have a tick of their own."""
    return bool(_MENTION.search(text))


def rules_for(name: str, trade_type: frozenset[str]) -> list[str]:
    """The rules that a field stands for in such trades. It is empty where we keep none."""
    if "other" in trade_type:
        return []
    base, instrument, channel = _PLACES.get(name, (None, "outright", "tes" if "off_book" in name else "book"))
    instruments = [each for each in _INSTRUMENTS if each in trade_type] or [instrument]
    channels = [each for each in _CHANNELS if each in trade_type] or [channel]
    if not base:
        is_for_all = "all" in trade_type or name.startswith("own_")
        return [name] * (is_for_all or (instrument in instruments and channel in channels))
    if name != base:
        return [name] * (instrument in instruments and channel in channels)
    if trade_type == {"all"}:
        return list(_RULES[base].values())
    return [rule for (of, on), rule in _RULES[base].items() if of in instruments and on in channels]
