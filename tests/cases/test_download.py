import hashlib
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest
from pydantic import ValidationError

from wabah.cases import stage1_bytes
from wabah.cases.download import fetch
from wabah.cases.reader import read_cases
from wabah.config.table import TableOptions
from wabah.errors import WabahError

CSV = b"date,confirmed\n2021-08-13,110\n2021-08-14,125\n"
CHECKSUM = hashlib.sha256(CSV).hexdigest()


@pytest.fixture
def server(monkeypatch):
    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            server.requests += 1
            self.send_response(404 if "missing" in self.path else 200)
            self.end_headers()
            self.wfile.write(CSV)

        def log_message(self, *_):
            pass

    monkeypatch.setenv("no_proxy", "127.0.0.1")
    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        server.requests, server.url = 0, f"http://127.0.0.1:{server.server_port}"
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        yield server
        server.shutdown()


def test_a_table_is_downloaded_once_and_again_if_it_is_damaged(server, tmp_path):
    options = TableOptions(url=f"{server.url}/data%20riau.csv?raw=1", sha256=CHECKSUM.upper())
    path = fetch(options, tmp_path)
    assert list(read_cases(path, options).frame["confirmed"]) == [110, 125]
    assert (fetch(options, tmp_path), path.name, server.requests) == (path, "data_riau.csv", 1)
    path.write_bytes(b"edited")
    assert (fetch(options, tmp_path).read_bytes(), server.requests) == (CSV, 2)


@pytest.mark.parametrize(
    ("name", "checksum", "limit", "said"),
    [
        ("cases.csv", "0" * 64, 1000, f"SHA-256 is {CHECKSUM}"),
        ("missing.csv", CHECKSUM, 1000, "404"),
        ("cases.csv", CHECKSUM, 10, "limit"),
    ],
)
def test_a_failed_download_leaves_nothing(
    server, tmp_path, monkeypatch, name, checksum, limit, said
):
    monkeypatch.setattr(stage1_bytes, "LIMIT_BYTES", limit)
    with pytest.raises(WabahError, match=f"{name}: .*{said}"):
        fetch(TableOptions(url=f"{server.url}/{name}", sha256=checksum), tmp_path)
    assert list(tmp_path.iterdir()) == []


def test_a_url_needs_a_checksum_and_the_web(server):
    with pytest.raises(ValidationError, match="needs sha256"):
        TableOptions(url=server.url)
    with pytest.raises(ValidationError, match="under `data`"):
        TableOptions(url="cases.csv", sha256=CHECKSUM)
