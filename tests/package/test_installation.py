"""The package and a third party's calculator, installed by pip without the network."""

import json
import os
import shutil
import subprocess
import sys
import sysconfig

import pytest
from support import ROOT, SAMPLES, command

OFFLINE = ["--quiet", "--no-deps", "--no-build-isolation", "--no-index", "--no-cache-dir"]


def call(*arguments, **options):
    done = subprocess.run(
        list(map(str, arguments)), capture_output=True, encoding="utf-8", check=False, **options
    )
    assert done.returncode == 0, done.stderr
    return done.stdout


def install(what, target):
    call(sys.executable, "-m", "pip", "install", *OFFLINE, "--no-compile", "--target", target, what)


def as_wheel(source):
    call(sys.executable, "-m", "pip", "wheel", *OFFLINE, "--wheel-dir", source / "dist", source)
    (wheel,) = (source / "dist").glob("*.whl")
    return wheel


def as_git_url(source):
    # Inside a git hook, GIT_DIR and its kin would point these commands at the checkout.
    clean = {name: text for name, text in os.environ.items() if not name.startswith("GIT_")}
    settings = ["-c", "user.name=Test", "-c", "user.email=test@example.invalid", "-c", "commit.gpgsign=false"]
    for step in (["init"], ["add", "."], ["commit", "-m", "Test"]):
        call("git", *settings, *step, cwd=source, env=clean)
    return f"git+{source.as_uri()}"


@pytest.mark.parametrize("packed", [as_wheel, as_git_url])
def test_it_runs_outside_the_checkout(packed, tmp_path):
    source, target = tmp_path / "source", tmp_path / "target"
    shutil.copytree(ROOT / "bracecheck", source / "bracecheck", ignore=shutil.ignore_patterns("__pycache__"))
    for name in ("pyproject.toml", "README.md", ".gitignore"):
        shutil.copy(ROOT / name, source)
    install(packed(source), target)
    shipped = {path.relative_to(source) for path in (source / "bracecheck").rglob("*.*")}
    assert shipped == {path.relative_to(target) for path in (target / "bracecheck").rglob("*.*")}

    # -S reads no .pth file, so the editable install of the checkout cannot be imported.
    path = os.pathsep.join([str(target), sysconfig.get_path("purelib")])
    script = [sys.executable, "-S", target / "bin" / "bracecheck"]
    options = {"cwd": tmp_path, "env": os.environ | {"PYTHONPATH": path}}
    job = call(*script, "init", "roof", **options)
    assert "PASS" in call(*script, "run", "-", input=job, **options)


def test_the_example_calculator(tmp_path):
    install(ROOT / "examples" / "bracecheck-slenderness", tmp_path)
    env = os.environ | {"PYTHONPATH": str(tmp_path)}
    assert "slenderness  (roof)" in command("calculators", env=env).stdout
    done = command("run", "--json", SAMPLES / "roof/hall.toml", "--set", "purlins.length=8 m", env=env)
    (failed,) = [c for c in json.loads(done.stdout)["jobs"][0]["checks"] if c["verdict"] == "fail"]
    assert (done.returncode, failed["calculator"]) == (1, "slenderness")
    assert failed["demand"] == pytest.approx(800 / 3.02, rel=2e-3)  # HEA 120 has i_z = 3.02 cm
