"""Gets a pinned wheel from a folder, or from the package index that the user's pip would ask."""

from __future__ import annotations

import os
from collections.abc import Callable
from contextlib import suppress
from html.parser import HTMLParser
from pathlib import Path
from urllib.parse import unquote, urldefrag, urljoin, urlsplit

from qgis.core import QgsFeedback, QgsNetworkAccessManager
from qgis.PyQt.QtCore import QEventLoop, QTimer, QUrl
from qgis.PyQt.QtNetwork import QNetworkReply, QNetworkRequest

from ...algorithms.base.errors import Cancelled, InputError
from ...algorithms.base.language import tr
from .pins import Wheel

_POLL_MILLISECONDS = 50
# numba's page, which lists every file ever released, has under 1 MB.
_LARGEST_PAGE = 20_000_000


def from_folder(wheel: Wheel, folder: Path) -> bytes:
    path = folder / wheel.file
    if not path.is_file():
        raise InputError(tr("WHEELS: {folder} has no file {file}.", folder=folder, file=wheel.file))
    return _checked(wheel, path.read_bytes())


def from_index(wheel: Wheel, index: str, feedback: QgsFeedback, report: Callable[[int], None]) -> bytes:
    """`report` is told how many bytes have come."""
    page = f"{index.rstrip('/')}/{wheel.package}/"
    if page.startswith("file:"):
        page += "index.html"
    content, page = _download(page, _LARGEST_PAGE, feedback, lambda received: None)
    links = _Links()
    links.feed(content.decode(errors="replace"))
    if wheel.file not in links.by_file:
        raise InputError(tr("{index} doesn't offer {file}.", index=index_name(index), file=wheel.file))
    content, _ = _download(urljoin(page, links.by_file[wheel.file]), wheel.size, feedback, report)
    return _checked(wheel, content)


def index_address() -> str:
    """The index that pip is set to, or else pip's own default."""
    if address := os.environ.get("PIP_INDEX_URL"):
        return address
    try:
        # pip has no public interface, and QGIS knows of no Python program to run it with.
        from pip._internal.configuration import Configuration
        from pip._internal.exceptions import ConfigurationError
        from pip._internal.models.index import PyPI

        settings = Configuration(isolated=False)
        settings.load()
    except Exception as error:
        raise InputError(
            tr(
                "pip could not say where packages come from: {reason}. Set the variable PIP_INDEX_URL, or "
                "give WHEELS.",
                reason=error,
            )
        ) from None
    for section in ("install", "global"):
        with suppress(ConfigurationError):
            return str(settings.get_value(f"{section}.index-url"))
    return str(PyPI.simple_url)


def index_name(address: str) -> str:
    """The host, without any login."""
    return urlsplit(address).hostname or address


def _checked(wheel: Wheel, content: bytes) -> bytes:
    if not wheel.is_content(content):
        raise InputError(
            tr("{file} is damaged or altered: its checksum is not the expected one.", file=wheel.file)
        )
    return content


class _Links(HTMLParser):
    """An index's page for one package (PEP 503)."""

    def __init__(self) -> None:
        super().__init__()
        self.by_file: dict[str, str] = {}

    def handle_starttag(self, tag: str, attributes: list[tuple[str, str | None]]) -> None:
        if tag == "a" and (link := dict(attributes).get("href")):
            self.by_file[unquote(urlsplit(link).path.rpartition("/")[2])] = urldefrag(link).url


def _download(
    address: str, largest: int, feedback: QgsFeedback, report: Callable[[int], None]
) -> tuple[bytes, str]:
    """The content, which ends soon after `largest` bytes, and the address that redirects led to."""
    reply = QgsNetworkAccessManager.instance().get(_request(address))
    loop = QEventLoop()

    def watch() -> None:
        report(reply.bytesAvailable())
        if reply.isFinished() or feedback.isCanceled() or reply.bytesAvailable() > largest:
            loop.quit()

    timer = QTimer()
    timer.timeout.connect(watch)
    timer.start(_POLL_MILLISECONDS)
    loop.exec(QEventLoop.ProcessEventsFlag.ExcludeUserInputEvents)
    timer.stop()
    try:
        if feedback.isCanceled():
            raise Cancelled
        if reply.error() != QNetworkReply.NetworkError.NoError:
            raise InputError(
                tr(
                    "The download from {host} failed: {reason}. Check the connection, and the proxy under "
                    "Settings > Options > Network.",
                    host=index_name(address),
                    reason=reply.errorString().rstrip("."),
                )
            )
        return reply.readAll().data(), reply.url().toString()
    finally:
        # It is left for its manager to delete. PyQt hears of a deletion late, on the main thread, and would
        # take it for that of the next reply, which gets the same address.
        reply.abort()


def _request(address: str) -> QNetworkRequest:
    request = QNetworkRequest(QUrl(address))
    request.setRawHeader(b"Accept", b"text/html, */*;q=0.1")
    attribute = QNetworkRequest.Attribute
    request.setAttribute(
        attribute.RedirectPolicyAttribute, QNetworkRequest.RedirectPolicy.NoLessSafeRedirectPolicy
    )
    # A wheel would push the map tiles out of QGIS's cache, and a damaged one would stay in it.
    request.setAttribute(attribute.CacheSaveControlAttribute, False)
    return request
