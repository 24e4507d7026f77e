"""Files are written whole, and never over a job."""

import sys
from xml.etree import ElementTree

import pytest
from cli.driving import CASES, HALL, invoke, posix, titled

from bracecheck.cli.files import write

SWEEP = ["sweep", "--vary", "girder.count=4,5"]
SIZE = ["size", HALL, "bracing.diagonals", "--family", "round"]


@pytest.mark.parametrize("arguments", [["run", CASES], [*SWEEP, HALL], SIZE])
def test_a_file_gets_what_a_pipe_does(tmp_path, arguments):
    target = tmp_path / "out.txt"
    assert invoke(*arguments, "--output", target).stdout == ""
    assert target.read_text("utf-8") == invoke(*arguments, "--output", "-").stdout != ""
    assert list(tmp_path.iterdir()) == [target]


def test_a_failure_halfway_leaves_the_old_file(tmp_path):
    def pieces():
        yield "new"
        raise OSError(28, "No space left on device")

    target = tmp_path / "out.txt"
    target.write_text("old")
    with pytest.raises(OSError, match="cannot be written: No space"):
        write(pieces(), target)
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]


@posix
@pytest.mark.parametrize(
    "arguments", [["run", "--output"], ["run", "--report"], [*SWEEP, "--output"], [*SWEEP, "--plot"]]
)
def test_no_name_of_a_job_file_is_written_to(tmp_path, arguments):
    job, other = titled(tmp_path, "job"), titled(tmp_path, "other")
    (tmp_path / "soft.html").symlink_to(other)
    (tmp_path / "hard.svg").hardlink_to(job)
    before = job.read_bytes(), other.read_bytes()
    for name in ("job.toml", "other.toml", "soft.html", "hard.svg"):
        done = invoke(*arguments, tmp_path / name, job)
        assert (done.exit_code, "is a job file" in done.stderr) == (2, True)
    assert (job.read_bytes(), other.read_bytes()) == before


@pytest.mark.parametrize(
    ("options", "said"),
    [
        (["--output", "."], "is a folder"),
        (["--output", "nowhere/out.csv"], "does not exist"),
        (["--output", "x" * 300], "cannot be written"),
        (["--output", "a.html", "--report", "a.html"], "by --output too"),
        (["--report", "a.pdf"], "must end in .html"),
        (["--plots", HALL / "below"], "cannot be made"),
    ],
)
def test_a_wrong_target_is_refused_before_any_analysis(tmp_path, monkeypatch, options, said):
    monkeypatch.chdir(tmp_path)
    done = invoke("run", HALL, *options)
    assert (done.exit_code, done.stdout, said in done.stderr) == (2, "", True)


def test_report_and_plots_in_us_units_beside_json_in_si(tmp_path):
    report, folder = tmp_path / "report.html", tmp_path / "plots"
    done = invoke("run", HALL, "--json", "--units", "us", "--report", report, "--plots", folder)
    assert (done.exit_code, done.stderr, '"kip"' in done.stdout) == (0, "", False)
    assert "kip" in report.read_text("utf-8")
    assert any("[kip]" in "".join(ElementTree.parse(p).getroot().itertext()) for p in folder.iterdir())


@pytest.mark.parametrize(
    "arguments", [["run", "--report", "a.html"], ["run", "--plots", "a"], [*SWEEP, "--plot", "a.svg"]]
)
def test_without_the_extra_it_says_how_to_install_it(tmp_path, monkeypatch, arguments):
    monkeypatch.chdir(tmp_path)
    for name in ("html", "plots"):
        monkeypatch.delitem(sys.modules, f"bracecheck.report.{name}", raising=False)
    for name in ("jinja2", "matplotlib", "matplotlib.figure"):
        monkeypatch.setitem(sys.modules, name, None)
    done = invoke(*arguments, HALL)
    assert (done.exit_code, '".[report]"' in done.stderr, list(tmp_path.iterdir())) == (2, True, [])
