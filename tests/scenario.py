"""A made-up home, with what the shipped releases lack: awkward text, odd thresholds, a withdrawal and the future."""

from drafting import GROUPS, seal_text
from rulebook.base import times
from rulebook.ledger.recording import record, withdrawal_draft

SCRIPT = "<script>window.hacked=1</script><img src=x onerror=window.hacked=1>"
NAMES = {"NA": "NA", "TRUE": "TRUE", "NULL": "NULL", "007": "007", "1E2": "1E2", "HASH": "#1 Holding"}
NAMES |= {"CALC": "=1+1", "HTML": SCRIPT, "SQL": "O'Neil \"{0}\", Söhne'); drop table x; --"}
FUTURES = "product_id,name,group_id,cash_market_id,contract_size,tick_size,currency,min_block_tes,change"
WAIVERS = """check_name,subject,valid_from,valid_to,reason
thresholds_ascend,DOWN,2020-01-06,2020-06-01,"Two waivers meet, and cover it together"
thresholds_ascend,DOWN,2020-06-01,,=made up
group_has_cash_market,ZZ99,,,Covers nothing
"""


def _future(product_id, size=100, tick="0.01", change="inserted", name="Plain AG"):
    quoted = '"' + name.replace('"', '""') + '"'
    return f"{product_id},{quoted},DE01,XETR,{size},{tick},EUR,10,{change}"


def _futures(*rows):
    return {"stock_futures": "\n".join([FUTURES, *rows])}


def record_scenario(home):
    opening = _futures(*(_future(i, name=name) for i, name in NAMES.items()), _future("TWO"), _future("BACK"))
    opening["stock_futures"] += "\n" + _future("GONE")
    opening["stock_options"] = """
        product_id,group_id,tick_size,min_block_tes,max_term_months
        DOWN,DE11,0.01,100 (50),60
        ENDS,DE11,0.01,100,24
    """
    opening["premium_thresholds"] = """
        product_id,group_id,tick_below,threshold,tick_above,threshold_2,tick_above_2
        DOWN,DE11,0.01,5,0.05,2,0.1
        ENDS,DE11,0.01,5,0.05,,
    """
    seal_text(home, "opening", "2020-01-06", opening | GROUPS, "2019-12-01", title=SCRIPT, source="=cmd()")
    seal_text(home, "size", "2020-03-02", _futures(_future("TWO", size=10)), "2020-02-01")
    seal_text(home, "tick", "2020-04-01", _futures(_future("TWO", size=10, tick="0.05")), "2020-03-01")
    struck = {"stock_options": "product_id,change\nENDS,deleted"} | _futures(_future("BACK", change="deleted"))
    seal_text(home, "struck", "2020-05-04", struck, "2020-04-01")
    seal_text(home, "relisted", "2020-09-01", _futures(_future("BACK")), "2020-08-01")
    # Frankfurt's clock went back an hour between these two.
    seal_text(home, "mistake", "2020-10-01", _futures(_future("OOPS")), "2020-10-25 01:30")
    record(home, [withdrawal_draft("mistake", "Never listed", times.parse_instant("2020-10-25 03:30"))])
    seal_text(home, "vague", "2021-01-04..2021-02-01", _futures(_future("GONE", change="deleted")), "2021-02-01")
    seal_text(home, "far-ahead", "2090-01-02", _futures(_future("TWO", size=1, tick="0.05")))
    home.waivers.write_text(WAIVERS)
