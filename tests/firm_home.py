"""A firm's home, with facts, own rules, documents, chains of renames and two pulls. All of it is made up.

Whatever is the firm's own has the word SECRET or `own_` in it, so that a test can search a pack for it.
"""

from datetime import date

import pytest

from drafting import GROUPS, seal_tables, seal_text
from rulebook.ledger.recording import record, withdrawal_draft
from scenario import SCRIPT

FACTS = "product_id,rule,value,change,note\n"
OWN_TEXT = f"=SECRET_1 09:00:00 {SCRIPT}"
SHARE = "DE000U000012"
# Each ID's listing, with the ID that it had before, and its delisting.
LISTINGS = {
    "2019-01-07": "+A1 +C1 +P1 +R1 +S1 +S2 +G1 +L1",
    "2019-03-04": "-A1 +A2:A1 -C1 +C2:C1 -P1 +P2:P1 -R1 +R2:R1 -G1 +G2:G1 -L1 +L2",
    # C1 is its old self again. R1 is another product at once, and S1 takes S2's ID on the day that S2 gives it up.
    "2019-03-11": "-A2 +A3:A2 -C2 +C1:C2 -P2 +P3:P2 +R1 -S1 +S2:S1 +S3:S2 -G2",
    # After a long gap, G2 is another product. So is P2, and so is L1.
    "2019-09-02": "-A3 +A4:A3 -C1 +C2:C1 +P2 +G2 +L1",
    # L2's former ID comes on record late.
    "2019-10-07": "-P2 +P9:P2 -G2 +G9:G2 +L2:L1",
}


def _listing(word):
    product, _, formerly = word[1:].partition(":")
    return f"{product},{str(word[0] == '+').lower()},{formerly},amended"


def _record(home):
    def release(release_id, day, *documents, **tables):
        for name, text in documents:
            (home.root.parent / name).write_text(text)
        paths = [home.root.parent / name for name, _ in documents]
        seal_text(home, release_id, day, tables, source="made up", documents=paths)

    for day, words in LISTINGS.items():
        rows = "\n".join(map(_listing, words.split()))
        release(f"ids-{day}", day, product_specs=f"product_id,is_listed,formerly,change\n{rows}")
    futures = "product_id,name,group_id,cash_market_id,contract_size,tick_size,currency,min_block_tes,change"
    annex = f"{futures}\nAA,Alpha,DE01,XETR,100,0.01,EUR,10,inserted\nBB,Beta,DE01,XETR,100,0.01,EUR,10,inserted"
    release("annex", "2020-01-06", stock_futures=annex, closures="country,closed_on\nALL,2020-06-03", **GROUPS)
    facts = "FX,is_listed,true,inserted,\nFX,name,Fact Futures,inserted,\nFX,group_id,DE11,inserted,\n"
    facts += 'FX,max_term_months,36,inserted,"page 2, line 7"\nAA,min_block_tes,25,inserted,'
    release("facts", "2020-02-03", ("facts.txt", "The text of cited"), product_facts=FACTS + facts)
    own = f"AA,own_limit,SECRET_500,inserted,SECRET note\nAA,own_remark,{OWN_TEXT},inserted,\n"
    release(
        "sheet",
        "2020-03-02",
        ("sheet.txt", "AA, 50 and SECRET_500"),
        own_rules=f"{FACTS}{own}MINE,own_fee,SECRET_2,inserted,",
        product_facts=f"{FACTS}AA,position_limit,5000,inserted,",
        stock_futures="product_id,contract_size,change\nAA,50,amended",
    )
    release("limits", "2020-04-06", own_rules=f"{FACTS}AA,own_limit,SECRET_600,observed,\nAA,own_remark,,deleted,")
    ended = "FX,max_term_months,60,amended,\nAA,min_block_tes,,deleted,"
    release("later", "2020-05-04", product_facts=FACTS + ended)
    for name, product in (("other", "BB"), ("withdrawn", "AA")):
        rows = f"product_id,tick_size,change\n{product},0.05,amended"
        release(name, "2020-05-04", (f"{name}.txt", f"The text of {name}"), stock_futures=rows)
    record(home, [withdrawal_draft("withdrawn", "A test")])
    home.waivers.write_text(home.waivers.read_text() + "facts_product_is_known,MINE,,,SECRET own_fee is ours\n")

    products = [
        {"product_id": "AA2", "product_isin": "DE000P000011", "underlying_isin": "XC000A1KD0W9"},
        {"product_id": "AAO", "product_isin": SHARE},
        {"product_id": "A B"},
    ]
    seal_tables(home, {"t7_products": (date(2026, 9, 14), products)}, accept_shrink=True)
    products[0] |= {"equity_isin": SHARE, "position_limit": 200}
    seal_tables(home, {"t7_products": (date(2026, 9, 15), products)})


@pytest.fixture(scope="session")
def firm(built_home):
    return built_home("firm", _record, empty=True)
