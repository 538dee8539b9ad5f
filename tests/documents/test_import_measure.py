"""The accuracy figures count what they say they count."""

from drafts import drafted
from measure_import import Shipped, score

TEXT = "Futures on Shares of\tProduct ID\tGroup ID\n" + "\n".join(
    ["Aa AG\tAAF\tDE01", "Bb AG\tBBF\tDE01", "Cc Oyj\tCCF\tFl01", "Dd AG\tDDF\tDE01"]
)


def shipped(line, product, name, group, change="inserted"):
    return Shipped("stock_futures", line, {"product_id": product, "name": name, "group_id": group}, change)


def test_a_wrong_value_is_flagged_only_by_a_remark_on_its_own_column():
    truth = [
        shipped(2, "AAF", "Aa AG", "DE01", "unmarked"),
        shipped(3, "BBF", "Bb SE", "DE01"),
        shipped(4, "CCF", "Cc Ab", "SE01"),
        shipped(9, "EEF", "Ee AG", "DE01"),
    ]
    assert +score(drafted(TEXT), truth, []) == {
        **{"rows": 4, "right": 1, "wrong": 2, "right_but_name": 1, "missing": 1, "extra": 1},
        **{"wrong_values": 3, "unflagged": 2, "mark_same": 1, "mark_open": 2},
    }
