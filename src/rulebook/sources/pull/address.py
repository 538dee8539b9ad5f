"""Where a pull may send its key."""

import os
import re
from ipaddress import ip_address
from urllib.parse import urlsplit, urlunsplit

from urllib3.util import parse_url

from rulebook.base.errors import InputError

DEFAULT_URL = "https://api.developer.deutsche-boerse.com/eurex-prod-graphql/"
KEY_VARIABLE = "EUREX_API_KEY"


def read_key(key: str | None = None) -> str:
    key = (os.environ.get(KEY_VARIABLE, "") if key is None else key).strip()
    if not key:
        raise InputError(
            f"There is no API key. Get one, free, from Deutsche Börse's developer console "
            f"(https://console.developer.deutsche-boerse.com), and put it in {KEY_VARIABLE}."
        )
    if not re.fullmatch(r"[!-~]+", key):
        raise InputError(f"The key in {KEY_VARIABLE} holds a space, a line break or a letter outside ASCII.")
    return key


def check_url(url: str) -> None:
    """Raises InputError unless the key would travel encrypted, or stay on this machine."""
    try:
        # Two parsers must agree on the host, since the one that connects is not the standard library's.
        parts, host = urlsplit(url), (parse_url(url).host or "").strip("[]")
        is_sound = parts.scheme in ("http", "https") and host == parts.hostname and not re.search(r"[\s\\]", url)
    except ValueError:
        is_sound = False
    if not is_sound:
        raise InputError("The URL cannot be read. Write it as https://HOST/PATH.")
    if parts.scheme == "http" and not is_loopback(host):
        raise InputError(
            f"Plain HTTP is for loopback only, since it would show the key on the way to {host}. Use https."
        )


def is_loopback(host: str) -> bool:
    try:
        return ip_address(host).is_loopback
    except ValueError:
        return host == "localhost"


def without_credentials(url: str) -> str:
    """The URL as it may be printed and sealed. A query string can hold a secret too."""
    parts = urlsplit(url)
    return urlunsplit((parts.scheme, parts.netloc.rpartition("@")[2], parts.path, "", ""))
