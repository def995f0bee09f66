"""ClickHouse's HTTP interface before chDB, which is the real engine but cannot listen.

Statements reach the engine unchanged. The front itself only checks the password, applies the
account's profile and the URL's settings with SET, and frames the reply as the server does.

Usage: clickhouse-front.py CONFIG DATA_DIR
"""

import base64
import itertools
import re
import socketserver
import sys
import threading
from concurrent.futures import ThreadPoolExecutor, wait
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qsl, urlsplit
from xml.etree import ElementTree

from chdb import _chdb

CONFIG = ElementTree.parse(sys.argv[1])
ENGINE = f"{sys.argv[2]}?config-file={sys.argv[1]}"
HOST, HTTP_PORT, TCP_PORT = map(CONFIG.findtext, ["listen_host", "http_port", "tcp_port"])
STATUS_OF_CODE = {47: 404, 60: 404, 62: 400, 81: 404, 115: 404, 497: 403, 516: 403}
TAG = "abcdefghijklmnop"
# The server holds back this much, so an earlier failure still has a status of its own.
BUFFER_BYTES = 1 << 20


def quote(text):
    return "'" + text.replace("\\", "\\\\").replace("'", "\\'") + "'"


def execute(statement, url, profile):
    """Yields the result in pieces. Each request has a session of its own."""
    params = {key[6:]: url.pop(key) for key in list(url) if key.startswith("param_")}
    url.pop("query_id", None)
    session = _chdb.connect(ENGINE)
    try:
        for settings in filter(None, [profile, url]):
            session.query("SET " + ", ".join(f"{k} = {quote(v)}" for k, v in settings.items()))
        if not statement.lstrip().startswith("SELECT"):
            yield session.query(statement, "TabSeparated", params=params).bytes()
            return
        stream = session.send_query(statement, "TabSeparated", params=params)
        try:
            while (piece := session.streaming_fetch_result(stream)).size() > 0:
                yield piece.bytes()
        except GeneratorExit:
            session.streaming_cancel_query(stream)
    finally:
        session.close()


def first_pieces(pieces):
    held = []
    while sum(map(len, held)) <= BUFFER_BYTES and (piece := next(pieces, None)) is not None:
        held.append(piece)
    return held


class HttpPort(BaseHTTPRequestHandler):
    protocol_version = "HTTP/1.1"
    disable_nagle_algorithm = True

    def do_POST(self):
        url = dict(parse_qsl(urlsplit(self.path).query, keep_blank_values=True))
        statement = "\n".join(filter(None, [url.pop("query", ""), self.read_body().decode()]))
        self.has_status = False
        pieces = self.log_in_and_execute(statement, dict(url))
        try:
            self.reply(pieces, url)
        except OSError:
            self.close_connection = True
        finally:
            pieces.close()

    def read_body(self):
        if "Content-Length" in self.headers:
            return self.rfile.read(int(self.headers["Content-Length"]))
        chunks = []
        while chunk := self.rfile.read(int(self.rfile.readline(), 16) + 2)[:-2]:
            chunks.append(chunk)
        return b"".join(chunks)

    def log_in_and_execute(self, statement, url):
        basic = base64.b64decode(self.headers.get("Authorization", "")[6:]).decode()
        name, _, password = (basic or "default").partition(":")
        user = next((each for each in CONFIG.find("users") if each.tag == name), None)
        if user is None or user.findtext("password") != password:
            raise RuntimeError(
                f"Code: 516. DB::Exception: {name}: Authentication failed: password is incorrect, "
                "or there is no user with such name. (AUTHENTICATION_FAILED)"
            )
        profile = CONFIG.find("profiles").find(user.findtext("profile"))
        yield from execute(statement, url, {each.tag: each.text for each in profile})

    def reply(self, pieces, url):
        try:
            held = self.await_with_progress(pieces, url)
        except RuntimeError as error:
            code = int(re.search(r"Code: (\d+)", str(error))[1])
            self.send_head(STATUS_OF_CODE.get(code, 500), {"X-ClickHouse-Exception-Code": code})
            self.send_chunk(f"{error}\n".encode())
        else:
            self.send_head(200, {"X-ClickHouse-Exception-Tag": TAG})
            try:
                for piece in filter(None, itertools.chain(held, pieces)):
                    self.send_chunk(piece)
            except RuntimeError as error:
                return self.fail_midway(f"{error}\n")
        self.send_chunk(b"")

    def await_with_progress(self, pieces, url):
        shows_progress = url.get("send_progress_in_http_headers") == "1"
        seconds = int(url.get("http_headers_progress_interval_ms", 100)) / 1000
        with ThreadPoolExecutor(1) as pool:
            held = pool.submit(first_pieces, pieces)
            while wait([held], seconds if shows_progress else None).not_done:
                self.send_status(200)
                self.send_header("X-ClickHouse-Progress", "{}")
                self.flush_headers()
            return held.result()

    def send_status(self, status):
        if not self.has_status:
            self.send_response_only(status)
        self.has_status = True

    def send_head(self, status, headers):
        self.send_status(status)
        for name, value in {**headers, "Transfer-Encoding": "chunked"}.items():
            self.send_header(name, value)
        self.end_headers()

    def send_chunk(self, data):
        self.wfile.write(b"%x\r\n%b\r\n" % (len(data), data))

    def fail_midway(self, message):
        mark, size = "\r\n__exception__\r\n", len(message.encode())
        self.send_chunk(f"{mark}{TAG}\r\n{message}{size} {TAG}{mark}".encode())
        self.close_connection = True


class NativePort(socketserver.BaseRequestHandler):
    """All that the native port says to HTTP."""

    def handle(self):
        self.request.sendall(
            f"HTTP/1.0 400 Bad Request\r\n\r\nPort {TCP_PORT} is for clickhouse-client program.\r\n"
            f"You must use port {HTTP_PORT} for HTTP.\r\n".encode()
        )
        self.request.settimeout(1)
        while self.request.recv(65536):
            pass


class Server(ThreadingHTTPServer):
    request_queue_size = 128

    def handle_error(self, request, client_address):
        if not isinstance(sys.exc_info()[1], OSError):
            super().handle_error(request, client_address)


_chdb.set_signal_handlers_enabled(False)
# The engine runs for as long as one session is open.
keeper = _chdb.connect(ENGINE)
threading.Thread(target=Server((HOST, int(TCP_PORT)), NativePort).serve_forever).start()
Server((HOST, int(HTTP_PORT)), HttpPort).serve_forever()
