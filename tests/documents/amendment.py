"""One invented amendment, and the rows that it must give, for tests to print in every format.

A cell is marked up with <u> and <del>. Every company and product here is made up.
"""

import re

OMITTED = "[...]"


def inserted(*cells):
    return [f"<u>{cell}</u>" for cell in cells]


def struck(*cells):
    return [f"<del>{cell}</del>" for cell in cells]


# Enough plain rows to carry the table over a page.
FILLERS = [
    [f"Werk {first}{second.lower()} AG", f"W{first}{second}F", "DE01", "XETR", "100", "0.0001", "EUR", "25"]
    for first in "ABC"
    for second in "KLMNPRSTUVWX"
]
FUTURES = [
    [
        "Futures on Shares of",
        "Product ID",
        "Group ID*",
        "Cash Market-ID*",
        "Contract Size",
        "Minimum Price Change",
        "Currency**",
        "Minimum Block Trade Size",
    ],
    inserted("Alpenmilch Holding AG", "ALMF", "CH01", "XSWX", "10", "0.001", "CHF", "50"),
    struck("Bergbahn Nord SE", "BBNF", "DE01", "XETR", "100", "0.0001", "EUR", "5"),
    ["Canal Freight Inc.", "CFRF", "<del>US02</del> <u>US01</u>", "XNAS", "100", "0.0001", "USD", "1"],
    ["Delta Kabel N.V.", "DKAF", "NL01", "XAMS", "10<del>0</del>", "0.0001", "EUR", "<del>2</del><u>7</u>5"],
    [OMITTED, *[""] * 7],
    *FILLERS,
    inserted(
        "Zuiderzee Internationale Scheepvaart en Handel Maatschappij N.V.",
        *("ZISF", "NL01", "XAMS", "100", "0.0001", "EUR", "10"),
    ),
]
OPTIONS = [
    [
        "Produkt-ID / Product ID",
        "Optionen auf Aktien der / Options on Shares of",
        "Währung / Currency",
        "Gruppenkennung / Group ID",
        "Maximale Laufzeit (Monate) / Maximum Term (Months)",
        "Kassamarkt-ID / Cash Market ID",
        "Minimale Preisveränderung / Minimum Price Change",
        "Kontraktgröße / Contract Size",
        "Minimum Block Trade Size (TES)",
    ],
    inserted("ALM", "Alpenmilch Holding AG", "CHF", "CH12", "60 (incl. W)", "XSWX", "0,01", "10", "250 (125)"),
    ["OST", "<del>Osthafen</del> <u>Westhafen</u> AG", "EUR", "DE12", "24", "XETR", "0,01", "100", "50"],
]
MARKETS = [
    ["Group ID", "Relevant Cash Market", "ID of Cash Market"],
    ["PT11, <del>PT13,</del> <u>PT14</u>", "Trading System of the Lisbon Exchange", "XLIS"],
]
HOURS = [
    ["Group ID pursuant to Annex A", "Pre-Trading Period", "Continuous Trading", "Last Trading Day"],
    ["PT01 <u>NO01</u>", "07:30-08:55", "08:55-17:45", "17:45"],
    ["PL01", "07:30-09:00", "09:00-<del>17:00</del><u>17:05</u>", "16:50"],
]
SCHEMES = [
    ["Product Class", "Allocation Scheme", "Path Priority"],
    ["Index Options", "<del>Time</del> <u>Pro Rata</u>", "n/a"],
    inserted("Options on Stocks (PT11 and PT14)", "Pro Rata", "n/a"),
]
BLOCKS = [
    "The change takes effect on 17.03.2031.",
    "1.6.4 Last Trading Day",
    "Trading ends on the <del>third</del> <u>second</u> Friday of the month in which a contract expires.",
    "Annex A in relation to Subsection 1.6",
    FUTURES,
    "Annex B in relation to Subsection 2.6",
    OPTIONS,
    "* Groups have these markets.",
    MARKETS,
    "Annex C in relation to the trading hours",
    HOURS,
    "Annex E: Allocation",
    SCHEMES,
    "Frankfurt am Main, 03.03.2031",
]

EXPECTED = {
    "stock_futures": [
        "ALMF,Alpenmilch Holding AG,CH01,XSWX,10,0.001,CHF,50,,inserted",
        "BBNF,Bergbahn Nord SE,DE01,XETR,100,0.0001,EUR,5,,deleted",
        "CFRF,Canal Freight Inc.,US02,XNAS,100,0.0001,USD,1,,deleted",
        "CFRF,Canal Freight Inc.,US01,XNAS,100,0.0001,USD,1,,inserted",
        "DKAF,Delta Kabel N.V.,NL01,XAMS,100,0.0001,EUR,25,,deleted",
        "DKAF,Delta Kabel N.V.,NL01,XAMS,10,0.0001,EUR,75,,inserted",
        *(",".join([row[1], row[0], *row[2:], "", "unchanged"]) for row in FILLERS),
        "ZISF,Zuiderzee Internationale Scheepvaart en Handel Maatschappij N.V.,NL01,XAMS,100,0.0001,EUR,10,,inserted",
    ],
    "stock_options": [
        "ALM,Alpenmilch Holding AG,CH12,XSWX,10,0.01,CHF,250,,60,true,125,,inserted",
        "OST,Osthafen AG,DE12,XETR,100,0.01,EUR,50,,24,false,,,deleted",
        "OST,Westhafen AG,DE12,XETR,100,0.01,EUR,50,,24,false,,,inserted",
    ],
    "group_markets": [
        "PT11,XLIS,Trading System of the Lisbon Exchange,unchanged",
        "PT13,XLIS,Trading System of the Lisbon Exchange,deleted",
        "PT14,XLIS,Trading System of the Lisbon Exchange,inserted",
    ],
    "trading_hours": [
        "PT01,07:30,08:55,17:45,,,,,17:45,,,,unchanged",
        "NO01,07:30,08:55,17:45,,,,,17:45,,,,inserted",
        "PL01,07:30,09:00,17:00,,,,,16:50,,,,deleted",
        "PL01,07:30,09:00,17:05,,,,,16:50,,,,inserted",
    ],
    "allocation_schemes": [
        "index_options,ALL,time,n/a,deleted",
        "index_options,ALL,pro_rata,n/a,inserted",
        "stock_options,PT11,pro_rata,n/a,inserted",
        "stock_options,PT14,pro_rata,n/a,inserted",
    ],
}


def as_text(blocks=BLOCKS, *, pipes=False):
    def table(rows):
        if not pipes:
            return "\n".join(map("\t".join, rows))
        return "\n".join(f"| {' | '.join(row)} |" for row in (rows[0], ["---"] * len(rows[0]), *rows[1:]))

    text = "\n\n".join(block if isinstance(block, str) else table(block) for block in blocks) + "\n"
    return re.sub("</?del>", "~~", text).replace("u>", "ins>") if pipes else text
