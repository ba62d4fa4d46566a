"""The server inside this system's VSIX, unpacked and started with no Python in sight."""

import asyncio
import os
import platform
import re
import sys
import zipfile
from contextlib import asynccontextmanager

import pytest
from huggingface_hub.constants import HF_HUB_CACHE
from lsprotocol import types
from pytest_lsp import make_test_lsp_client

from support import ROOT, require

ARM = platform.machine().lower() in ("arm64", "aarch64")
TARGET = f"{sys.platform}-{'arm64' if ARM else 'x64'}"
VSIX = ROOT / f"clients/vscode/whichword-{TARGET}.vsix"
KEPT = "^(WINE|SYSTEMROOT|HF_|SSL_|OPENBLAS)|_PROXY$"
SLIP = "The second draft is much shorter then the first."


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    require(VSIX.is_file(), f"needs npm --prefix clients/vscode run package -- --target {TARGET}")
    folder = tmp_path_factory.mktemp("vsix") / "Zoë's extensions"
    with zipfile.ZipFile(VSIX) as archive:
        archive.extractall(folder)
    [program] = (folder / "extension/server").glob("whichword-ls*")
    program.chmod(0o755)
    return program


@asynccontextmanager
async def session(server, home, **settings):
    kept = {name: value for name, value in os.environ.items() if re.search(KEPT, name, re.I)}
    kept["HF_HUB_CACHE"] = HF_HUB_CACHE
    # Another Python's settings must not reach this one.
    environment = kept | {"PATH": "", "PYTHONHOME": str(home), "HOME": str(home)}
    environment |= {"USERPROFILE": str(home), "WIN_PD_OVERRIDE_LOCAL_APPDATA": str(home)}
    client = make_test_lsp_client()
    client.feature(types.WINDOW_SHOW_MESSAGE_REQUEST)(lambda question: question.actions[0])
    await client.start_io(str(server), "--stdio", env=environment, cwd=home)
    try:
        async with asyncio.timeout(600):
            asks = types.WindowClientCapabilities(
                show_message=types.ShowMessageRequestClientCapabilities()
            )
            can = types.ClientCapabilities(window=asks)
            params = types.InitializeParams(can, root_uri=home.as_uri())
            params.initialization_options = settings
            await client.initialize_session(params)
            yield client
            await client.shutdown_session()
    finally:
        await client.stop()


async def findings(client, path, language, text):
    """The first that the server publishes, once it has any."""
    uri = path.as_uri()
    item = types.TextDocumentItem(uri, language, 1, text)
    client.text_document_did_open(types.DidOpenTextDocumentParams(item))
    while not client.diagnostics.get(uri):
        await client.wait_for_notification(types.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS)
    return [diagnostic.message for diagnostic in client.diagnostics[uri]]


async def test_it_checks_prose_markup_and_code(server, tmp_path):
    async with session(server, tmp_path) as client:
        for name, language, text in [
            ("a.txt", "plaintext", SLIP),
            ("a.md", "markdown", f"# Notes\r\n\r\n*{SLIP}*\r\n"),
            ("a.go", "go", f"// {SLIP}\npackage main\n"),
        ]:
            found = await findings(client, tmp_path / name, language, text)
            assert found == ['"then": Did you mean "than"?']
        assert not client.messages


async def test_it_learns_a_projects_own_words(server, tmp_path):
    (tmp_path / "notes.txt").write_bytes((ROOT / "tests/training/anatomy.txt").read_bytes())
    config = 'corpus = ["notes.txt"]\nsets = [["ileum", "ilium"]]\n'
    (tmp_path / "whichword.toml").write_text(config, "utf-8")
    slip = "Bile salts are absorbed in the terminal ilium of the small intestine."
    async with session(server, tmp_path) as client:
        found = await findings(client, tmp_path / "a.txt", "plaintext", slip)
        assert found == ['"ilium": Did you mean "ileum"?']


async def test_it_asks_the_second_opinion(server, tmp_path):
    """The model is downloaded, with this client's consent, if the machine lacks it."""
    subtle = "The principle of the school gave a speech."
    settings = {"neural": True, "neural-model": "distilroberta-base"}
    path = tmp_path / "a.txt"
    async with session(server, tmp_path, **settings) as client:
        await findings(client, path, "plaintext", subtle)
        while "second opinion" not in await hovers(client, path.as_uri()):
            assert not client.messages
            await asyncio.sleep(0.5)


async def hovers(client, uri):
    document = types.TextDocumentIdentifier(uri)
    places = [types.HoverParams(document, found.range.start) for found in client.diagnostics[uri]]
    return str([await client.text_document_hover_async(place) for place in places])


def test_it_is_small_and_has_the_licence_of_all_that_it_holds(server):
    assert VSIX.stat().st_size <= 90_000_000
    notices = (server.parent / "LICENSES.txt").read_text("utf-8")
    sections = {re.sub(r"[-_]", "", s.split()[0].lower()): s for s in notices.split("=" * 79)[1:]}
    wheels = [folder.name.split("-")[0] for folder in server.parent.rglob("*.dist-info")]
    assert {"tokenizers", "huggingface_hub", "numpy"} <= set(wheels)
    for name in [*wheels, "python", "openssl", "libffi", "libzlib", "bzip2"]:
        assert len(sections[name.replace("_", "").lower()]) > 500, name
