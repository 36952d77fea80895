"""A package index on the loopback interface, which can misbehave, and which also serves as a proxy."""

import hashlib
import io
import threading
from contextlib import contextmanager, suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import urlsplit
from zipfile import ZipFile


def wheel_of(package, source):
    """The bytes of a wheel whose package has this `__init__.py`."""
    content = io.BytesIO()
    with ZipFile(content, "w") as archive:
        archive.writestr(f"{package}/__init__.py", source)
    return content.getvalue()


def pin(file, content):
    return file, len(content), hashlib.sha256(content).hexdigest()


class _Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        index = self.server
        index.requests.append(self.path)
        _, folder, name = urlsplit(self.path).path.split("/")[:3]
        if folder == "moved":
            self.send_response(302)
            self.send_header("Location", f"/simple/{name}/")
            self.end_headers()
        elif folder == "simple":
            links = (f'<a href="../../files/{file}#sha256=0">{file}</a>' for file in index.files)
            self._send("".join(links).encode(), lambda stream, page: stream.write(page))
        else:
            self._send(index.files[name], index.send)

    def _send(self, content, write):
        self.send_response(200)
        self.send_header("Content-Length", str(len(content)))
        self.end_headers()
        with suppress(OSError):
            write(self.wfile, content)

    def log_message(self, *arguments):
        pass


@contextmanager
def package_index(files):
    """Serves `files`, by name, under `.address`. Replace `.send(stream, content)` to spoil a download."""
    with ThreadingHTTPServer(("127.0.0.1", 0), _Handler) as index:
        index.files, index.requests = files, []
        index.send = lambda stream, content: stream.write(content)
        index.address = f"http://127.0.0.1:{index.server_port}/simple"
        threading.Thread(target=index.serve_forever, args=(0.02,), daemon=True).start()
        try:
            yield index
        finally:
            index.shutdown()
