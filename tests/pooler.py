"""PgBouncer on loopback, in transaction mode and with one connection to the server."""

import os
import shutil
import socket
import subprocess
import tempfile
from contextlib import contextmanager
from pathlib import Path

from bench.postgres import PASSWORD

PGBOUNCER = shutil.which("pgbouncer") or shutil.which("pgbouncer", path="/usr/sbin")


@contextmanager
def pooled(address):
    """Yields its host and port. It refuses to run as root."""
    with tempfile.TemporaryDirectory(prefix="pgbouncer-") as folder, socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
        probe.close()
        Path(folder).chmod(0o755)
        Path(folder, "users").write_text(f'"rules" "{PASSWORD}"\n')
        Path(folder, "ini").write_text(
            f"[databases]\n* = host={address.replace(':', ' port=')}\n"
            f"[pgbouncer]\nlisten_addr = 127.0.0.1\nlisten_port = {port}\nunix_socket_dir =\nauth_file = users\n"
            "auth_type = scram-sha-256\npool_mode = transaction\ndefault_pool_size = 1\n"
        )
        user = "nobody" if os.getuid() == 0 else None
        with subprocess.Popen([PGBOUNCER, "ini"], cwd=folder, user=user, stderr=subprocess.PIPE, text=True) as process:
            try:
                assert any("process up" in line for line in process.stderr), "PgBouncer did not start."
                yield f"127.0.0.1:{port}"
            finally:
                process.kill()
