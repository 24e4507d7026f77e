"""What the tests of the command line share."""

import json
import os

import pytest
from click.testing import CliRunner
from support import SAMPLES

from bracecheck.cli import main

HALL = SAMPLES / "roof/hall.toml"
CASES = SAMPLES / "roof/load-cases.toml"
INCOMPLETE = SAMPLES / "roof/biegus-czepizak.toml"
posix = pytest.mark.skipif(os.name != "posix", reason="needs signals and pipes")


def invoke(*arguments, **options):
    return CliRunner().invoke(main, [str(each) for each in arguments], catch_exceptions=False, **options)


def json_lines(text):
    return [json.loads(line, parse_constant=pytest.fail) for line in text.splitlines()]


def titled(folder, title, name=None):
    """The passing hall under another title."""
    path = folder / f"{name or title}.toml"
    text = HALL.read_text("utf-8").replace('"24 m hall, roof bracing"', json.dumps(title))
    path.write_text(text, "utf-8")
    return path
