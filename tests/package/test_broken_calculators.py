"""A plugin's failure names the plugin, and never becomes a pass."""

import sys

import pytest
from support import attempt, sample

from bracecheck.calculators.registry import installed

HALL = sample("roof/hall")


def returning(expression):
    return f"calculator = Calculator(name='mine', kinds=['roof'], source='', run=lambda study: {expression})"


@pytest.fixture
def plug_in(tmp_path, monkeypatch):
    def install(code, name="mine"):
        (tmp_path / "office_plugin.py").write_text(f"from bracecheck import *\n{code}")
        info = tmp_path / "office_plugin-1.dist-info"
        info.mkdir()
        (info / "METADATA").write_text("Name: office-plugin\nVersion: 1\n")
        (info / "entry_points.txt").write_text(f"[bracecheck.calculators]\n{name} = office_plugin:calculator")
        monkeypatch.syspath_prepend(tmp_path)
        installed.cache_clear()

    yield install
    sys.modules.pop("office_plugin", None)
    installed.cache_clear()


@pytest.mark.parametrize(
    "code",
    [
        "import no_such_module",
        "raise SystemExit(0)",
        "calculator = 5",
        returning("Outcome()").replace("'mine'", "'other'"),
        returning("Outcome()").replace("['roof']", "None"),
        returning("1 / 0"),
        returning("None"),
        returning("Outcome({'a': 1})"),
        returning("Outcome(checks=(c for c in [Check('a', 'A', 2, 1)]))"),
        returning("Outcome(checks=[Check('a', 'A', 1, 2, key=None)])"),
        returning("Outcome(checks=[Check('a', 'A', 1, 2, working=('text',))])"),
        returning("Outcome(listings=[Listing('L', [Column('a', [1]), Column('b', [])])])"),
    ],
)
def test_a_broken_calculator_is_named(plug_in, code):
    plug_in(code)
    result = attempt(HALL)
    assert result.exit_code == 3
    assert 'the calculator "mine"' in result.error.problems[0].message
    assert "refined" in result.results


def test_a_plugin_cannot_take_a_built_in_name(plug_in):
    plug_in(returning("Outcome()").replace("mine", "ec3"), "ec3")
    assert "office-plugin" in attempt(HALL).error.problems[0].remedy


@pytest.mark.parametrize(
    ("expression", "verdict"),
    [
        ("Skipped('Fire', 'a temperature')", "incomplete"),
        ("Outcome(checks=[Check('a', 'A', 'nan', 1)])", "fail"),
    ],
)
def test_no_answer_is_no_pass(plug_in, expression, verdict):
    plug_in(returning(expression))
    assert attempt(HALL).verdict == verdict


def test_a_stray_print_stays_out_of_the_results(plug_in, capsys):
    plug_in("print('loading')\n" + returning("print('running') or Outcome()"))
    assert installed().broken == {}
    assert attempt(HALL).verdict == "pass"
    assert capsys.readouterr() == ("", "loading\nrunning\n")
