"""The endings that give a company's legal form, as patterns."""

DOTTED = r"N\.V\.|S\.A\.|S\.E\.|S\.p\.A\.|S\.C\.A\.|Inc\.|Corp\.|Ltd\."
UNDOTTED = r"AG|PLC|SE|SA|NV|SpA|KGaA|AB|ASA|Oyj|Inc|Corp|Ltd|plc"
LEGAL_FORM = rf"(?:{DOTTED}|(?:{UNDOTTED})\b)"
