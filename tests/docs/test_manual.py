"""Every command in the README and in docs/ is run, and every link leads somewhere. pages.py has the conventions."""

import re
import warnings
from contextlib import closing

import pytest

from pages import anchors_of, blocks_of, first_line_missing, prose_of
from reader_desk import Desk
from rig.broker import CHECKOUT

PAGES = [CHECKOUT / "README.md", *sorted(CHECKOUT.glob("docs/*.md"))]


def steps_of(page):
    return [block for block in blocks_of(page.read_text()) if block.language == "sh" or "file" in block.directives]


def follow(steps, desk):
    with closing(desk):
        for block in steps:
            if cover := block.directives.get("covered by"):
                assert (CHECKOUT / cover).is_file(), f"line {block.line}: there is no {cover}"
                warnings.warn(f"left to {cover}: {block.body.strip()!r}", stacklevel=1)
            else:
                desk.follow(block)
        desk.check_background()


@pytest.mark.parametrize("page", [page for page in PAGES if page.exists() and steps_of(page)], ids=lambda p: p.stem)
def test_commands(page, spotplan, tmp_path, request):
    steps = steps_of(page)
    needs_broker = any({"broker", "daemon", "background"} & set(block.directives) for block in steps)
    follow(steps, Desk(spotplan, tmp_path, request.getfixturevalue("station") if needs_broker else None))


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)
def test_links(page):
    for path, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", prose_of(page.read_text())):
        target = page.parent / path if path else page
        assert target.exists(), f"{page.name} links to {path}"
        assert not anchor or anchor in anchors_of(target.read_text()), f"{page.name} links to {path}#{anchor}"


def test_the_readme_leads_to_every_page():
    readme = PAGES[0].read_text()
    assert [page.name for page in PAGES[1:] if f"(docs/{page.name}" not in readme] == []


@pytest.mark.parametrize(
    ("page", "complaint"),
    [
        ("```sh\nspotplan --no-such-flag\ntrue\n```\n", "ended with 2"),
        ("```sh\nspotplan --version\n```\n```text\nspotplan 0.0\n```\n", "did not print"),
        ("<!-- test: exit 2 -->\n```sh\nspotplan --version\n```\n", "ended with 0"),
        ("```sh\nspotplan show\n```\n", "needs <!-- test: broker"),
        ("<!-- test: covered by nothing.py -->\n```sh\nfalse\n```\n", "there is no"),
    ],
)
def test_a_wrong_page_is_caught(page, complaint, spotplan, tmp_path):
    with pytest.raises(AssertionError, match=complaint):
        follow(blocks_of(page), Desk(spotplan, tmp_path))


def test_expected_lines_must_come_in_order():
    assert first_line_missing("a  1\n...\nc ... z", "a 1\nb\nc x y z") is None
    assert first_line_missing("b\na", "a\nb") == "a"
