"""A PostGIS server of the test's own, on loopback."""

import os
import shutil
import socket
import subprocess
import tempfile
from contextlib import closing, contextmanager
from pathlib import Path

import psycopg2

from support.data import unavailable


def _programs():
    """The folder of a PostgreSQL that has PostGIS: one on the PATH, or Debian's."""
    folders = [*map(Path, os.get_exec_path()), *Path("/usr/lib/postgresql").glob("*/bin")]
    for folder in folders:
        shares = [folder.parent / "share", Path("/usr/share/postgresql") / folder.parent.name]
        if (folder / "initdb").exists() and any(
            list(share.glob("extension/postgis.control")) for share in shares
        ):
            return folder
    return unavailable("PostGIS is not installed; on Debian the package is postgresql-postgis")


@contextmanager
def postgis(user, password, sql):
    """The port of a server whose database "postgres" has been given `sql`."""
    programs = _programs()
    # PostgreSQL refuses to run as root, and pytest's folders are private.
    owner = "nobody" if os.getuid() == 0 else None
    with tempfile.TemporaryDirectory() as folder, socket.socket() as probe:

        def run(program, *arguments):
            command = [programs / program, "-D", "data", *arguments]
            subprocess.run(
                command, cwd=folder, user=owner, env={"LC_ALL": "C"}, check=True, stdout=subprocess.DEVNULL
            )

        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
        probe.close()
        Path(folder, "password").write_text(password)
        if owner:
            shutil.chown(folder, owner)
        run("initdb", "--no-sync", "-E", "UTF8", "-A", "password", "-U", user, "--pwfile", "password")
        options = f"-h 127.0.0.1 -p {port} -F -c unix_socket_directories= -c jit=off"
        run("pg_ctl", "-l", "log", "-o", options, "start")
        try:
            login = {
                "host": "127.0.0.1",
                "port": port,
                "dbname": "postgres",
                "user": user,
                "password": password,
            }
            with closing(psycopg2.connect(**login)) as database, database, database.cursor() as cursor:
                cursor.execute(f"CREATE EXTENSION postgis; CREATE EXTENSION postgis_raster; {sql}")
            yield port
        finally:
            run("pg_ctl", "-m", "immediate", "stop")
