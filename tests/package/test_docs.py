"""The manual's examples run, and its links and its map of the package are true."""

import os
import re
import subprocess
import sys
from pathlib import Path

import pytest
import tomli
from support import ROOT, attempt, command

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(language):
    for page in PAGES:
        found = re.findall(rf"^```{language}\n(.*?)^```", page.read_text("utf-8"), re.MULTILINE | re.DOTALL)
        yield from (pytest.param(text, id=f"{page.stem}-{number}") for number, text in enumerate(found))


def commands():
    """Those on a sample. The others name a file of the reader's own."""
    for block in blocks("sh"):
        for number, line in enumerate(block.values[0].replace("\\\n", " ").splitlines()):
            if line.startswith("bracecheck ") and "sample_inputs/" in line and "|" not in line:
                yield pytest.param(line, id=f"{block.id}-{number}")


@pytest.mark.parametrize("text", list(blocks("toml")))
def test_toml_examples_parse_and_whole_jobs_run(text):
    document = tomli.loads(text)
    assert "kind" not in document or attempt(document).error is None


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "sample_inputs").symlink_to(ROOT / "sample_inputs")
    return tmp_path


@pytest.mark.parametrize("line", list(commands()))
def test_commands_reach_a_verdict(line, folder):
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    done = subprocess.run(
        line, shell=True, cwd=folder, env=os.environ | {"PATH": path}, capture_output=True, check=False
    )
    assert done.returncode in (0, 1, 4), done.stderr
    assert b"Traceback" not in done.stderr


@pytest.mark.parametrize("text", list(blocks("python")))
def test_python_examples_run(text, folder):
    done = subprocess.run([sys.executable, "-c", text], cwd=folder, capture_output=True, check=False)
    assert done.returncode == 0, done.stderr


def test_the_readme_shows_what_the_sample_prints():
    (shown,) = re.findall(r"^```text\n(.*?)^```", PAGES[0].read_text("utf-8"), re.MULTILINE | re.DOTALL)
    assert command("run", "sample_inputs/roof/hall.toml", cwd=ROOT).stdout.startswith(shown)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\((?!https?:)([^)#]+)", page.read_text("utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []


def test_the_readme_lists_every_page():
    listed = set(re.findall(r"\(docs/([\w-]+\.md)", PAGES[0].read_text("utf-8")))
    assert listed == {page.name for page in PAGES[1:]}


def test_the_architecture_page_names_every_part_of_the_package():
    named = set(
        re.findall(
            r"^\| `(\w+)(?:/|\.py)` \|", (ROOT / "docs" / "architecture.md").read_text("utf-8"), re.MULTILINE
        )
    )
    parts = (ROOT / "bracecheck").iterdir()
    assert named == {
        p.stem for p in parts if not p.name.startswith("_") and (p.is_dir() or p.suffix == ".py")
    }
