import hashlib
import os
import random
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest
from huggingface_hub import constants

from whichword.store import downloads, pinned
from whichword.store.downloads import DownloadError, download
from whichword.store.pinned import PinnedFile, PinnedModel, remove_download
from whichword.store.progress import no_progress

CONTENTS = {"config.json": b"{}", "model.safetensors": random.Random(0).randbytes(400_000)}
MODEL = PinnedModel(
    "maker/tiny",
    "abc123",
    tuple(PinnedFile(n, len(c), hashlib.sha256(c).hexdigest()) for n, c in CONTENTS.items()),
)


class Hub(BaseHTTPRequestHandler):
    """Like the real one, it redirects to where the files are."""

    def do_GET(self):
        hub = self.server
        folder, _, name = self.path.rpartition("/")
        if folder == "/maker/tiny/resolve/abc123":
            return self.reply(302, b"", Location=f"/files/{name}")
        start = int(self.headers.get("Range", "bytes=0-")[6:-1]) * hub.knows_ranges
        hub.requests.append((name, start))
        hub.is_awake.wait()
        if hub.refusals:
            status, headers = hub.refusals.pop(0)
            return self.reply(status, b"", **headers)
        if hub.allowance <= 0:
            return self.reply(503, b"")
        return self.reply(206 if start else 200, hub.contents[name][start:])

    def reply(self, status, body, **headers):
        self.send_response(status)
        for name, value in (headers | {"Content-Length": len(body)}).items():
            self.send_header(name, value)
        self.end_headers()
        sent = body[: min(self.server.allowance, self.server.most_at_once)]
        self.server.allowance -= len(sent)
        self.wfile.write(sent)

    def log_message(self, *_):
        pass


@pytest.fixture
def hub(tmp_path, monkeypatch):
    with ThreadingHTTPServer(("127.0.0.1", 0), Hub) as server:
        server.contents, server.requests, server.knows_ranges = dict(CONTENTS), [], True
        server.allowance = server.most_at_once = 10**9
        server.refusals, server.is_awake = [], threading.Event()
        server.is_awake.set()
        monkeypatch.setattr(downloads, "_FIRST_PAUSE", 0)
        server.handle_error = lambda *_: None
        url = f"http://127.0.0.1:{server.server_port}"
        template = constants.HUGGINGFACE_CO_URL_TEMPLATE.replace(constants.ENDPOINT, url)
        monkeypatch.setattr(constants, "HUGGINGFACE_CO_URL_TEMPLATE", template)
        monkeypatch.setattr(constants, "ENDPOINT", url)
        monkeypatch.setattr(constants, "HF_HUB_CACHE", str(tmp_path))
        monkeypatch.setattr(constants, "HF_HUB_OFFLINE", False)
        threading.Thread(target=server.serve_forever, args=[0.01]).start()
        yield server
        server.is_awake.set()
        server.shutdown()


def on_disk():
    return {path.name: path.read_bytes() for path in MODEL.folder().iterdir()}


def break_off(hub):
    hub.allowance = 150_002
    with pytest.raises(DownloadError, match=r"cannot download tiny: .* 503"):
        download(MODEL, no_progress)
    hub.allowance = 10**9
    hub.requests.clear()


def test_it_is_downloaded_once_with_progress(hub):
    assert MODEL.bytes_to_download() == 400_002
    shares = []
    download(MODEL, lambda _, share: shares.append(share))
    download(MODEL, no_progress)
    assert on_disk() == CONTENTS
    assert hub.requests == [("config.json", 0), ("model.safetensors", 0)]
    assert shares == sorted(shares) and len(set(shares)) > 2 and shares[-1] == 1


@pytest.mark.parametrize(("knows_ranges", "start"), [(True, 150_000), (False, 0)])
def test_the_next_run_goes_on_from_where_it_broke(hub, knows_ranges, start):
    break_off(hub)
    assert (list(on_disk()), MODEL.bytes_to_download()) == (["config.json"], 250_000)
    hub.knows_ranges = knows_ranges
    download(MODEL, no_progress)
    assert (on_disk(), hub.requests) == (CONTENTS, [("model.safetensors", start)])


def test_a_connection_that_keeps_dropping_gets_there(hub):
    hub.most_at_once = 90_000
    download(MODEL, no_progress)
    assert on_disk() == CONTENTS


def test_a_cancelled_download_keeps_what_it_has(hub):
    def cancel(stage, share):
        if share > 0.1:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        download(MODEL, cancel)
    assert 0 < MODEL.bytes_to_download() < 360_002
    download(MODEL, no_progress)
    assert on_disk() == CONTENTS


def test_a_busy_server_is_tried_again_when_it_says(hub, monkeypatch):
    pauses = []
    monkeypatch.setattr(downloads.time, "sleep", pauses.append)
    past = "Wed, 21 Oct 2015 07:28:00 GMT"
    hub.refusals = [(429, {"Retry-After": "3"}), (503, {"Retry-After": past}), (502, {})]
    download(MODEL, no_progress)
    assert (on_disk(), sum(pauses)) == (CONTENTS, pytest.approx(3))


@pytest.mark.parametrize("refusal", [(404, {}), (429, {"Retry-After": "3600"})])
def test_a_refusal_that_waiting_will_not_mend_ends_it(hub, refusal):
    hub.refusals = [refusal]
    with pytest.raises(DownloadError, match=f"status {refusal[0]}"):
        download(MODEL, no_progress)


def test_it_can_be_cancelled_while_the_server_is_silent(hub):
    def cancel(stage, share):
        raise KeyboardInterrupt

    hub.is_awake.clear()
    with pytest.raises(KeyboardInterrupt):
        download(MODEL, cancel)
    assert on_disk() == {}


def test_a_password_in_the_mirrors_address_is_never_shown(hub, monkeypatch):
    for name in "ENDPOINT", "HUGGINGFACE_CO_URL_TEMPLATE":
        monkeypatch.setattr(constants, name, getattr(constants, name).replace("//", "//me:s3@t@"))
    hub.refusals = [(403, {})]
    with pytest.raises(DownloadError, match=r": http://127\.0\.0\.1:\d+ answered"):
        download(MODEL, no_progress)


def test_weights_of_the_right_size_are_checked_once_after_each_change(hub, monkeypatch):
    download(MODEL, no_progress)
    assert MODEL.missing_files() == []
    pinned._checksum.cache_clear()
    with monkeypatch.context() as patch:
        patch.delattr(hashlib, "file_digest")
        assert MODEL.missing_files() == []
    weights = MODEL.folder() / "model.safetensors"
    weights.write_bytes(bytes(400_000))
    os.utime(weights, (0, 0))
    hub.refusals = [(404, {})]
    with pytest.raises(DownloadError, match=r"model\.safetensors is damaged; cannot download"):
        download(MODEL, no_progress)
    download(MODEL, no_progress)
    assert on_disk() == CONTENTS


def test_a_hotels_login_page_spoils_nothing(hub):
    break_off(hub)
    hub.knows_ranges, hub.contents["model.safetensors"] = False, b"<html>Log in</html>"
    with pytest.raises(DownloadError, match="something else"):
        download(MODEL, no_progress)
    assert MODEL.bytes_to_download() == 250_000


def test_a_file_that_is_not_the_pinned_one_is_thrown_away(hub):
    hub.contents["model.safetensors"] = bytes(400_000)
    with pytest.raises(DownloadError, match="damaged"):
        download(MODEL, no_progress)
    assert MODEL.bytes_to_download() == 400_000


def test_offline_is_a_download_error_until_the_model_is_there(hub, monkeypatch):
    download(MODEL, no_progress)
    hub.shutdown()
    hub.server_close()
    download(MODEL, no_progress)
    remove_download(MODEL)
    with pytest.raises(DownloadError, match="no connection to http"):
        download(MODEL, no_progress)


def test_the_hubs_offline_switch_is_obeyed(hub, monkeypatch):
    monkeypatch.setattr(constants, "HF_HUB_OFFLINE", True)
    with pytest.raises(DownloadError, match="HF_HUB_OFFLINE"):
        download(MODEL, no_progress)
    assert hub.requests == []


def test_a_cache_that_cannot_be_written_is_named(hub, tmp_path):
    (tmp_path / "models--maker--tiny").touch()
    with pytest.raises(DownloadError, match="cannot save tiny in"):
        download(MODEL, no_progress)


def test_two_at_once_download_it_once(hub):
    with ThreadPoolExecutor(2) as pool:
        list(pool.map(download, [MODEL] * 2, [no_progress] * 2))
    assert (on_disk(), len(hub.requests)) == (CONTENTS, 2)


@pytest.mark.parametrize("repository", ["models--maker--tiny", "models--tiny"])
def test_what_transformers_downloaded_is_used_and_removed(hub, tmp_path, repository):
    snapshot, blobs = tmp_path / repository / "snapshots/abc123", tmp_path / repository / "blobs"
    snapshot.mkdir(parents=True)
    blobs.mkdir()
    for name, content in (CONTENTS | {"other.bin": b"another program's"}).items():
        (blobs / name).write_bytes(content)
        with suppress(OSError):
            (snapshot / name).symlink_to(blobs / name)
        if not (snapshot / name).is_symlink():  # Where there are no links, the hub moves the file.
            (blobs / name).rename(snapshot / name)
    download(MODEL, no_progress)
    assert hub.requests == []
    remove_download(MODEL)
    assert {path.name for path in [*snapshot.iterdir(), *blobs.iterdir()]} == {"other.bin"}


@pytest.mark.skipif(os.name == "nt", reason="the hub shares blobs only where there are links")
def test_removal_frees_the_shared_blobs_that_no_other_model_uses(hub, tmp_path):
    def store(repository, names):
        for folder in "snapshots/abc123", "blobs", "refs", "../blobs/ab":
            (tmp_path / repository / folder).mkdir(parents=True, exist_ok=True)
        (tmp_path / repository / "refs/main").write_text("abc123")
        for name in names:
            (tmp_path / "blobs/ab" / name).write_bytes(CONTENTS[name])
            (tmp_path / "blobs/ab" / f"{name}.refs").touch()
            (tmp_path / repository / "blobs" / name).symlink_to(f"../../blobs/ab/{name}")
            (tmp_path / repository / "snapshots/abc123" / name).symlink_to(f"../../blobs/{name}")

    store("models--maker--tiny", CONTENTS)
    store("models--maker--other", ["config.json"])
    assert [remove_download(MODEL), remove_download(MODEL)] == [True, False]
    assert {path.name for path in tmp_path.iterdir()} == {"blobs", "models--maker--other"}
    assert {path.name for path in tmp_path.glob("blobs/*/*")} == {"config.json", "config.json.refs"}
