"""Download a pinned model.

huggingface_hub starts a broken download again from nothing, so the transfer is made here, over its
connection.
"""

import hashlib
import math
import re
import threading
import time
from collections.abc import Callable, Generator, Iterator
from contextlib import closing, contextmanager, suppress
from email.utils import parsedate_to_datetime
from pathlib import Path
from queue import Empty, Queue
from typing import Any

from whichword.errors import WhichwordError
from whichword.store.pinned import PinnedFile, PinnedModel, partial_path, remove_with_blobs, size_of
from whichword.store.progress import Progress

_PATIENCE_SECONDS = 15
_PARTIAL_CONTENT = 206
_BUSY_STATUSES = (408, 429, 500, 502, 503, 504)
_MOST_RETRIES = 4
_FIRST_PAUSE, _LONGEST_PAUSE = 0.5, 120
_TICK_SECONDS = 0.2
_QUEUED_CHUNKS = 16


class DownloadError(WhichwordError):
    """The model is not on the disk and cannot be had now, as when offline. Go on without it."""


class _BusyError(DownloadError):
    pause: float | None = None
    """The seconds after which the server asks to be tried again."""


def download(model: PinnedModel, progress: Progress) -> None:
    """Whatever stops it, an error that `progress` raises included, the next call goes on."""
    if not model.missing_files():
        return
    folder, total = model.folder(), sum(file.size for file in model.files)
    stage = f"Downloading {model.short_name}"

    try:
        with _alone(folder, lambda: progress(stage, model.bytes_on_disk() / total)):
            for file in model.missing_files():
                others = model.bytes_on_disk() - size_of(partial_path(folder, file))
                with closing(_fetch(model, file)) as sizes:
                    for size in sizes:
                        progress(stage, min(1, (others + size) / total))
    except DownloadError as error:
        if damaged := model.damaged_files():
            raise DownloadError(f"{damaged[0]} is damaged; {error}") from None
        raise
    except OSError as error:
        raise DownloadError(
            f"cannot save {model.short_name} in {folder}: {error.strerror}"
        ) from None


def cause_of(error: Exception) -> str:
    """A library's error in one line."""
    return _without_passwords(str(error).strip().partition("\n")[0]) or type(error).__name__


def _without_passwords(text: str) -> str:
    """A mirror's address may hold a name and a password, or a token."""
    return re.sub(r"(?<=://)\S*@", "", text)


@contextmanager
def _alone(folder: Path, while_waiting: Callable[[], None]) -> Iterator[None]:
    """Two editor windows may want one model at once. The second watches the first."""
    from filelock import FileLock, Timeout

    repository = folder.parents[1]
    locks = repository.parent / ".locks" / repository.name
    for needed in (folder, repository / "blobs", locks):
        needed.mkdir(parents=True, exist_ok=True)
    lock = FileLock(locks / "whichword.lock")
    while not lock.is_locked:
        try:
            lock.acquire(timeout=0.5)
        except Timeout:
            while_waiting()
    try:
        yield
    finally:
        lock.release()


def _fetch(model: PinnedModel, file: PinnedFile) -> Generator[int, None, None]:
    """Yields the size so far. The file gets its name only when it is whole and as pinned."""
    folder, refusals = model.folder(), 0
    partial = partial_path(folder, file)
    with partial.open("ab") as stream:
        while (before := stream.tell()) < file.size:
            try:
                with closing(_without_blocking(_chunks(model, file, before))) as chunks:
                    for chunk in chunks:
                        stream.write(chunk)
                        yield stream.tell()
                        if stream.tell() > file.size:
                            break
                if stream.tell() < file.size:
                    raise _failure(model, f"{file.name} was cut short")
            except _BusyError as busy:
                refusals += 1
                pause = _FIRST_PAUSE * 2 ** (refusals - 1) if busy.pause is None else busy.pause
                if refusals > _MOST_RETRIES or pause > _LONGEST_PAUSE:
                    raise
                for _ in range(math.ceil(pause / _TICK_SECONDS)):
                    time.sleep(_TICK_SECONDS)
                    yield before
            except DownloadError:
                # A connection that was getting somewhere is worth making again.
                if stream.tell() == before:
                    raise
            if stream.tell() > before:
                refusals = 0
    with partial.open("rb") as saved:
        digest = hashlib.file_digest(saved, "sha256").hexdigest()
    if digest != file.sha256:
        partial.unlink()
        raise _failure(model, f"{file.name} arrived damaged")
    remove_with_blobs(folder / file.name, cache=folder.parents[2])  # A damaged copy.
    partial.replace(folder / file.name)


def _without_blocking(chunks: Generator[bytes, None, None]) -> Generator[bytes, None, None]:
    """Yields empty chunks while the server is silent, so that the caller can still give up."""
    arrived: Queue[bytes | Exception | None] = Queue(_QUEUED_CHUNKS)
    abandoned = threading.Event()

    def receive() -> None:
        try:
            with closing(chunks):
                for chunk in chunks:
                    arrived.put(chunk)
                    if abandoned.is_set():
                        return
            arrived.put(None)
        except Exception as error:
            arrived.put(error)

    threading.Thread(target=receive, daemon=True).start()
    try:
        while True:
            try:
                item = arrived.get(timeout=_TICK_SECONDS)
            except Empty:
                item = b""
            if isinstance(item, Exception):
                raise item
            if item is None:
                return
            yield item
    finally:
        abandoned.set()
        while not arrived.empty():  # The receiver may be waiting for room.
            arrived.get()


def _chunks(model: PinnedModel, file: PinnedFile, start: int) -> Generator[bytes, None, None]:
    from huggingface_hub import constants, get_session, hf_hub_url

    if constants.HF_HUB_OFFLINE:
        raise _failure(model, "HF_HUB_OFFLINE is set")
    hub, url = constants.ENDPOINT, hf_hub_url(model.name, file.name, revision=model.revision)
    # To connect, and then for each read.
    timeout: Any = (_PATIENCE_SECONDS, constants.HF_HUB_DOWNLOAD_TIMEOUT, None, None)
    try:
        with get_session().stream("GET", url, headers=_headers(start), timeout=timeout) as response:
            if not response.is_success:
                raise _refusal(
                    model, hub, response.status_code, response.headers.get("Retry-After")
                )
            # A server that knows no ranges sends the file from its start.
            to_skip = 0 if response.status_code == _PARTIAL_CONTENT else start
            expected = str(file.size - start + to_skip)
            if response.headers.get("Content-Length", expected) != expected:
                raise _failure(model, f"{hub} sent something else in place of {file.name}")
            for chunk in response.iter_bytes():
                yield chunk[to_skip:]
                to_skip = max(0, to_skip - len(chunk))
    except DownloadError:
        raise
    except Exception as error:  # Which library's errors these are depends on the hub's release.
        raise _failure(model, f"no connection to {hub} ({cause_of(error)})") from None


def _headers(start: int) -> dict[str, str]:
    from huggingface_hub import constants, get_token

    headers = {"Accept-Encoding": "identity"}
    if start:
        headers["Range"] = f"bytes={start}-"
    # A company's mirror may ask for it.
    if not constants.HF_HUB_DISABLE_IMPLICIT_TOKEN and (token := get_token()):
        headers["Authorization"] = f"Bearer {token}"
    return headers


def _refusal(model: PinnedModel, hub: str, status: int, retry_after: str | None) -> DownloadError:
    failure = _failure(model, f"{hub} answered with status {status}")
    if status not in _BUSY_STATUSES:
        return failure
    if (pause := _seconds_until(retry_after or "")) is None:
        return _BusyError(str(failure))
    busy = _BusyError(f"{failure}, and asks to be tried again in {pause:.0f} seconds")
    busy.pause = pause
    return busy


def _seconds_until(retry_after: str) -> float | None:
    if retry_after.strip().isdecimal():
        return float(retry_after)
    with suppress(ValueError, OverflowError):
        return max(0, parsedate_to_datetime(retry_after).timestamp() - time.time())
    return None


def _failure(model: PinnedModel, cause: str) -> DownloadError:
    return DownloadError(f"cannot download {model.short_name}: {_without_passwords(cause)}")
