"""Sign and check in OpenSSH's format. `ssh-keygen` does the cryptography, as it does for git."""

import os
import shutil
import subprocess
import tempfile
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from pathlib import Path

from rulebook.base.errors import CheckError, InputError
from rulebook.base.home import Home
from rulebook.ledger import format as ledger
from rulebook.ledger.format import Entry

NAMESPACE = "rulebook"


def require_key(key: Path) -> None:
    if not key.is_file():
        raise InputError(f"{key}: there is no such key file.")


def sign(messages: Sequence[bytes], key: Path) -> list[bytes]:
    """One call signs them all, so that a passphrase is asked for once."""
    require_key(key)
    with tempfile.TemporaryDirectory(prefix="rulebook-") as folder:
        names = [str(number) for number in range(len(messages))]
        for name, message in zip(names, messages, strict=True):
            Path(folder, name).write_bytes(message)
        done = _ssh_keygen(folder, "sign", "-q", "-n", NAMESPACE, "-f", str(key.absolute()), *names)
        if done.returncode:
            raise InputError(f"{key} cannot sign, so nothing was written. ssh-keygen says: {_said(done)}")
        return [Path(folder, f"{name}.sig").read_bytes() for name in names]


def signer(what: str, message: bytes, signature: bytes | None, signers: Path) -> str:
    """Who signed, by the name that `signers` gives the key. Raises CheckError unless someone in that file did."""
    if not signers.is_file():
        raise InputError(f"{signers}: there is no such file of allowed signers.")
    if signature is None:
        raise CheckError(f"{what} is not signed.")
    if any(false_ones({what: (message, signature)})):
        raise CheckError(f"{what} does not match its signature.")
    with tempfile.TemporaryDirectory(prefix="rulebook-") as folder:
        Path(folder, "sig").write_bytes(signature)
        said = "nothing"
        # Of several lines with one key, ssh-keygen finds only the first, which may be for another use or time.
        for line in [text := signers.read_bytes(), *text.splitlines()]:
            Path(folder, "signers").write_bytes(line + b"\n")
            done = _ssh_keygen(folder, "find-principals", *(files := ("-f", "signers", "-s", "sig")))
            for name in done.stdout.decode(errors="replace").splitlines():
                done = _ssh_keygen(folder, "verify", "-n", NAMESPACE, "-I", name, *files, message=message)
                if not done.returncode:
                    return name
            said = _said(done) if line is text else said
    raise CheckError(f"{what} is signed by a key that {signers} does not allow. ssh-keygen says: {said}")


def can_check() -> bool:
    return bool(shutil.which("ssh-keygen"))


def false_ones(signed: Mapping[str, tuple[bytes, bytes]]) -> Iterator[str]:
    """The name of each message and signature that do not match, going by the key that the signature itself holds."""
    with tempfile.TemporaryDirectory(prefix="rulebook-") as folder:
        for what, (message, signature) in signed.items():
            Path(folder, "sig").write_bytes(signature)
            if _ssh_keygen(folder, "check-novalidate", "-n", NAMESPACE, "-s", "sig", message=message).returncode:
                yield what


def of_entries(entries: Iterable[Entry], read: Callable[[str], bytes | None]) -> dict[str, tuple[bytes, bytes]]:
    """For `false_ones`. `read` gives a file by its path in the home, if it is there."""
    paths = {f"seeds/{entry.folder}/{ledger.SIGNATURE}": entry for entry in entries}
    found = {path: read(path) for path in paths}
    return {path: (_message(paths[path]), ledger.as_sealed(text)) for path, text in found.items() if text is not None}


def sign_entries(keys: Mapping[Entry, Path]) -> dict[Entry, dict[str, bytes]]:
    """The signature file of each entry. What is signed is its line of the ledger."""
    signed = {}
    for key in set(keys.values()):
        entries = [entry for entry in keys if keys[entry] == key]
        for entry, signature in zip(entries, sign(list(map(_message, entries)), key), strict=True):
            signed[entry] = {ledger.SIGNATURE: signature}
    return signed


def latest_signer(home: Home, entries: list[Entry], signers: Path) -> str:
    """Who signed the latest entry, whose line holds the hash of all before it."""
    if not entries:
        raise CheckError("The ledger has no entry, so nothing is signed.")
    last = entries[-1]
    path = home.seeds / last.folder / ledger.SIGNATURE
    signature = ledger.as_sealed(path.read_bytes()) if path.is_file() else None
    return signer(f"The latest entry, {last.entry_number} ({last.release_id}),", _message(last), signature, signers)


def _message(entry: Entry) -> bytes:
    return f"{entry.line}\n".encode()


def _ssh_keygen(folder: str, *arguments: str, message: bytes = b"") -> subprocess.CompletedProcess[bytes]:
    if not (program := shutil.which("ssh-keygen")):
        raise InputError("Signatures need `ssh-keygen`, from OpenSSH 8.2 or later, and it is not on the path.")
    # Its stdin is a pipe, so wherever DISPLAY is set it would ask for a passphrase in a window, which may not exist.
    environment = ({"SSH_ASKPASS_REQUIRE": "never"} if _has_terminal() else {}) | dict(os.environ)
    return subprocess.run([program, "-Y", *arguments], cwd=folder, env=environment, input=message, capture_output=True)


def _has_terminal() -> bool:
    try:
        os.close(os.open("/dev/tty", os.O_RDONLY))
    except OSError:
        return False
    return True


def _said(done: subprocess.CompletedProcess[bytes]) -> str:
    return " ".join(done.stderr.decode(errors="replace").replace("@@", "").split())[:400] or "nothing"
