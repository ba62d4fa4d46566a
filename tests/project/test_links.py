"""Headings that another file of the project links to."""

import pytest

from whichword.formats import ProseReader
from whichword.project import links
from whichword.project.links import linked_headings

[(_, TITLE)] = ProseReader("markdown").read("## Why `rye` isn't *denser* then blé").passages
ANCHOR = "why-rye-isnt-denser-then-bl%C3%A9"


@pytest.fixture
def page(tmp_path):
    (tmp_path / "whichword.toml").touch()
    (tmp_path / "docs").mkdir()
    return tmp_path / "docs/rye.md", TITLE.heading


@pytest.mark.parametrize(
    ("name", "link"),
    [
        ("README.md", f"[Rye](docs/rye.md#{ANCHOR})"),
        ("site.json", f'{{"help": "https://a.test/rye/#{ANCHOR}"}}'),
        ("docs/index.rst", "See :ref:`rye:Why rye isn't denser then blé`."),
    ],
)
def test_a_link_from_any_file_counts(tmp_path, page, name, link):
    (tmp_path / name).write_text(link.replace("denser", "darker"), "utf-8")
    assert linked_headings([page]) == set()
    (tmp_path / name).write_text(link, "utf-8")
    assert linked_headings([page, (page[0], "Oats")]) == {page}


def test_nothing_is_read_unless_there_is_a_heading(monkeypatch, page):
    monkeypatch.setattr(links, "walk", None)
    assert linked_headings([(page[0], "")]) == set()


def test_a_project_too_large_to_search_is_taken_to_have_the_link(monkeypatch, page):
    monkeypatch.setattr(links, "_MOST_FILES", -1)
    assert linked_headings([page]) == {page}
