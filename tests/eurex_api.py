"""A GraphQL server on loopback that behaves as Eurex's reference data API is known to.

    with serve(answers("2026-09-14", ProductInfos=[{"Product": "ERA", "TickSize": 0.0001}])) as api:
        pull(home, api.url, key=KEY)

`api.tables` may be changed between pulls. `api.fault` can spoil any answer.
"""

import json
import threading
from contextlib import contextmanager
from dataclasses import dataclass, field
from datetime import date
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

from graphql import build_schema, graphql_sync

from bench.exchange import REAL_PRODUCTS, Exchange

KEY = "made-up-key-0123456789"
FIELDS = {
    "ProductInfos": {
        "String": "Name ProductISIN ProductLine ProductType ProductTypeCode Currency PriceNotation SettlementType "
        "Underlying UnderlyingISIN UnderlyingName UnderlyingCategory TSLProductGroup EquityISIN",
        "Int": "PositionLimit",
        "Float": "ContractSize TickSize TickValue",
    },
    "TickRules": {"String": "InstrumentType TradeType", "Float": "StartPrice EndPrice PriceStep"},
    "TESProfiles": {
        "String": "InstrumentType TESType PriceValidationRule",
        "Int": "MinLotSize MinLotSizeNonPrimary MinExpiryRange NonDisclosureLimit",
        "Float": "TESminStep",
    },
    "TradingHours": {
        "String": "StartContinuousTrading EndOpeningAuction EndContinuousTrading EndClosingAuction StartTES EndTES "
        "LTDBook LTDTES"
    },
    "Holidays": {"String": "Holiday", "Int": "ExchangeHoliday"},
    "Expirations": {
        "String": "ExpirationDate LastTradingDate ContractDate MasterContract",
        "Int": "ExpirationIndex DaysToExpiration",
    },
}


def made_up(day, products=REAL_PRODUCTS, seed=1):
    """Every query's date and rows, from a seeded exchange whose rules change from week to week."""
    day, exchange = date.fromisoformat(str(day)), Exchange(products, seed)
    return {query: (str(day), exchange.rows(query, day)) for query in FIELDS}


def answers(day, **rows):
    """These rows, by query. No table may be empty, so one made-up product fills the other queries."""
    return made_up(day, products=1) | {query: (str(day), given) for query, given in rows.items()}


def schema(without=()):
    """`without` names fields that this version of the API has dropped."""
    types = [
        "input PaginationInput { first: Int, after: String }",
        "type PageInfo { hasNextPage: Boolean, endCursor: String }",
        f"type Query {{ {' '.join(f'{query}(page: PaginationInput): {query}Answer' for query in FIELDS)} }}",
    ]
    for query, kinds in FIELDS.items():
        own = [f"{name}: {kind}" for kind, names in kinds.items() for name in names.split() if name not in without]
        types.append(f"type {query}Row {{ Product: String, ProductID: Int, {', '.join(own)} }}")
        types.append(f"type {query}Answer {{ date: String, data: [{query}Row], pageInfo: PageInfo }}")
    return build_schema("\n".join(types))


@dataclass
class Reply:
    body: object
    """Bytes are sent as they are, and anything else as JSON."""
    status: int = 200
    headers: dict = field(default_factory=dict)


class Api:
    def __init__(self, tables):
        self.tables, self.schema, self.url = tables, schema(), ""
        self.page_limit = 1000
        self.fault = lambda reply: reply
        """Takes the right reply, and returns the one to send, or None to hang up."""
        self.requests = []
        """The path, headers and JSON of each."""

    def answer(self, path, headers, request):
        self.requests.append((path, headers, request))
        if headers.get("X-DBP-APIKEY") != KEY:
            return Reply({"message": f"Unknown key {headers.get('X-DBP-APIKEY')}"}, 401)
        if not path.partition("?")[0].endswith("/"):
            return Reply(b"Not found", 404)
        root = dict.fromkeys(FIELDS, self._page)
        result = graphql_sync(self.schema, request["query"], root, variable_values=request.get("variables"))
        return self.fault(Reply(result.formatted, 400 if result.data is None else 200))

    def _page(self, info, page=None):
        day, rows = self.tables[info.field_name]
        first, start = (page or {}).get("first", 100), int((page or {}).get("after") or 0)
        if first > 1000:
            raise ValueError("Internal server error")
        end = start + min(first, self.page_limit)
        more = page and {"hasNextPage": end < len(rows), "endCursor": str(end)}
        return {"date": day and str(day), "data": rows[start:end], "pageInfo": more}


@contextmanager
def serve(tables):
    """`tables` has each query's date and rows. A field that a row lacks is null."""
    api = Api(tables)

    class Handler(BaseHTTPRequestHandler):
        def do_POST(self):
            request = json.loads(self.rfile.read(int(self.headers["Content-Length"])))
            if reply := api.answer(self.path, self.headers, request):
                body = reply.body if isinstance(reply.body, bytes) else json.dumps(reply.body).encode()
                self.send_response(reply.status)
                for name, value in {"Content-Length": len(body), **reply.headers}.items():
                    self.send_header(name, str(value))
                self.end_headers()
                self.wfile.write(body)

        def do_CONNECT(self):
            """As a proxy it notes a tunnel, and opens none."""
            api.requests.append((self.path, self.headers, None))
            self.send_error(502)

        def log_message(self, *arguments):
            """The tests read stderr."""

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        api.url = f"http://127.0.0.1:{server.server_port}/eurex-prod-graphql/"
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        try:
            yield api
        finally:
            server.shutdown()
