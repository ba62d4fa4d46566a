import ast
from importlib.util import find_spec

from support import ROOT


def engine_modules_in(source):
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom) and node.module.split(".")[0] == "whichword":
            is_package = find_spec(node.module).submodule_search_locations
            for name in (f"{node.module}.{alias.name}" for alias in node.names):
                yield name if is_package and find_spec(name) else node.module


def test_the_server_imports_ten_modules_of_the_engine_at_most():
    sources = [file.read_text("utf-8") for file in (ROOT / "server").rglob("*.py")]
    imported = {name for source in sources for name in engine_modules_in(source)}
    engine = {name for name in imported if name.split(".")[0] == "whichword"}
    assert "whichword.analysis" in engine
    assert len(engine) <= 10, sorted(engine)
