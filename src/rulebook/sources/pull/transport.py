"""Post one request to the API, and try again where the fault may pass."""

import json
import time
from typing import Any
from urllib.parse import urlsplit

import requests
from urllib3 import Retry
from urllib3.exceptions import HTTPError, InvalidHeader, ReadTimeoutError

from rulebook.base.disk import Notify
from rulebook.base.errors import InputError
from rulebook.base.version import __version__
from rulebook.intake.limits import MAX_FILE_BYTES, MEGABYTE
from rulebook.sources.pull.address import KEY_VARIABLE, check_url, is_loopback, without_credentials
from rulebook.sources.pull.cells import excerpt

WAITS = (1, 2, 4, 8)
"""The seconds before each further try."""
QUOTA_SECONDS = 60
"""After a 429, the last try waits this long, so that a quota by the minute has started again."""
MAX_RETRY_AFTER = 300
SILENCE_SECONDS = 30
ANSWER_SECONDS = 120
MAX_TIME_OUTS = 3
# A shorter key could be part of an honest value.
_DISTINCT_KEY_LENGTH = 8


class ServiceError(InputError):
    """A fault that any other query would meet too."""


class _PassingError(Exception):
    def __init__(self, cause: str, status: int = 0, retry_after: float = 0, *, is_time_out: bool = False) -> None:
        """The status is 0 if no answer came."""
        super().__init__(cause)
        self.status, self.retry_after, self.is_time_out = status, retry_after, is_time_out


class Connection:
    def __init__(self, url: str, key: str, notify: Notify) -> None:
        check_url(url)
        self._url, self._key, self._notify = url, key, notify
        self.source = self._keyless(without_credentials(url))
        self._session = requests.Session()
        self._session.headers.update({"X-DBP-APIKEY": key, "User-Agent": f"rulebook/{__version__}"})
        self._session.trust_env = not proxy_would_read_key(url)

    def close(self) -> None:
        self._session.close()

    def post(self, request: dict[str, Any]) -> Any:
        """The answer's `data`. Raises InputError with the cause."""
        tries = time_outs = 0
        while True:
            try:
                return self._data(*self._exchange(request))
            except _PassingError as fault:
                tries, time_outs = tries + 1, time_outs + fault.is_time_out
                if tries > len(WAITS) or time_outs == MAX_TIME_OUTS:
                    kind = ServiceError if fault.status in (0, 429) else InputError
                    raise kind(f"{fault}. Gave up after {tries} tries.") from None
                if fault.retry_after > MAX_RETRY_AFTER:
                    raise ServiceError(
                        f"{fault}, and asks us to wait {fault.retry_after:,.0f} s. Pull later."
                    ) from None
                quota = QUOTA_SECONDS if fault.status == 429 and tries == len(WAITS) else 0
                wait = max(WAITS[tries - 1], fault.retry_after, quota)
                self._notify(f"{fault}. Trying again in {wait:.0f} s.")
                time.sleep(wait)

    def quote(self, text: object) -> str:
        """The server's words, which may echo the key."""
        return excerpt(str(text).replace(self._key, "[key]"), 300)

    def _keyless(self, text: str) -> str:
        return text.replace(self._key, "[key]") if len(self._key) >= _DISTINCT_KEY_LENGTH else text

    def _exchange(self, request: dict[str, Any]) -> tuple[requests.Response, str]:
        deadline, body = time.monotonic() + ANSWER_SECONDS, bytearray()
        try:
            # requests would carry our header along a redirect, to any host.
            with self._session.post(
                self._url, json=request, timeout=SILENCE_SECONDS, allow_redirects=False, stream=True
            ) as response:
                while part := response.raw.read1(MEGABYTE, decode_content=True):
                    body += part
                    if len(body) > MAX_FILE_BYTES:
                        raise InputError(f"The answer is over the limit of {MAX_FILE_BYTES // MEGABYTE} MB.")
                    if time.monotonic() > deadline:
                        raise requests.Timeout
        except (requests.Timeout, ReadTimeoutError):
            raise _PassingError("The request timed out", is_time_out=True) from None
        except requests.exceptions.SSLError as error:
            raise ServiceError(
                f"TLS failed: {self._root_cause(error)}. REQUESTS_CA_BUNDLE names the certificates to trust."
            ) from None
        except ValueError:
            # Its message may quote the proxy's password.
            raise ServiceError("The URL, a proxy variable or a redirect's address cannot be used.") from None
        except (requests.RequestException, HTTPError) as error:
            what = "proxy" if isinstance(error, requests.exceptions.ProxyError) else "connection"
            raise _PassingError(f"The {what} failed: {self._root_cause(error)}") from None
        return response, self._keyless(body.decode("utf-8-sig", errors="replace"))

    def _data(self, response: requests.Response, body: str) -> Any:
        status = response.status_code
        said = f"The server answered {status}"
        if status in (401, 403):
            raise ServiceError(f"{said}: it refuses the key. Check {KEY_VARIABLE}.")
        if status in (408, 429) or status >= 500:
            raise _PassingError(said, status, _retry_after(response))
        if 300 <= status < 400:
            target = self.quote(response.headers.get("Location", "").partition("?")[0].rpartition("@")[2])
            raise ServiceError(f"{said}, a redirect to {target!r}. The key is not sent on. If you trust it, use --url.")
        try:
            answer = json.loads(body)
        except (ValueError, RecursionError):
            answer = None
        if isinstance(answer, dict) and (errors := answer.get("errors")):
            errors = errors if isinstance(errors, list) else [errors]
            messages = (self.quote(e.get("message", e) if isinstance(e, dict) else e) for e in errors[:3])
            cause = f"{said}, with errors: {' '.join(messages)}"
            # With a 200, the query was sound, and something behind the server failed.
            raise _PassingError(cause.rstrip("."), status) if status == 200 else InputError(cause)
        if status != 200:
            raise ServiceError(f"{said}. Check the URL, which needs its last slash.")
        if not isinstance(answer, dict):
            raise _PassingError(f"The answer is not GraphQL's JSON. It starts {self.quote(body)[:60]!r}", status)
        return answer.get("data")

    def _root_cause(self, error: BaseException) -> str:
        """The outer errors repeat the URL, with any secret in it."""
        while inner := error.__cause__ or error.__context__:
            error = inner
        return self.quote(getattr(error, "strerror", None) or error)


def proxy_would_read_key(url: str) -> bool:
    """HTTPS passes through a proxy in a tunnel. Plain HTTP may use only a proxy on this machine."""
    if urlsplit(url).scheme == "https":
        return False
    proxy = requests.utils.select_proxy(url, requests.utils.get_environ_proxies(url))
    try:
        return proxy is not None and not is_loopback(urlsplit(proxy if "//" in proxy else f"//{proxy}").hostname or "")
    except ValueError:
        return True


def _retry_after(response: requests.Response) -> float:
    try:
        return Retry().parse_retry_after(response.headers.get("Retry-After", "0"))
    except (InvalidHeader, ValueError, OverflowError):
        return 0
