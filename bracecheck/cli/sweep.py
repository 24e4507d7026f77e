import math
import sys
from collections.abc import Iterable, Iterator, Sequence
from contextlib import closing
from functools import partial
from itertools import product
from pathlib import Path
from typing import Any

import click

from bracecheck.cli import options
from bracecheck.cli.execution import executed
from bracecheck.cli.files import from_report_extra, refuse_unwritable, save, write
from bracecheck.cli.tally import Tally
from bracecheck.cli.variants import Variants
from bracecheck.jobs import limits
from bracecheck.jobs.overrides import Override
from bracecheck.jobs.problems import InputError, suggestion
from bracecheck.jobs.variations import Variation, read_variation
from bracecheck.report import sweep
from bracecheck.results import JobResult, Value
from bracecheck.runner import Request

_PICTURES = ("svg", "png", "pdf")


def _read_variations(ctx: click.Context, option: click.Parameter, texts: tuple[str, ...]) -> list[Variation]:
    try:
        variations = [read_variation(text) for text in texts]
    except InputError as error:
        raise click.BadParameter(f"{error}. {error.problems[0].remedy}") from None
    if len({str(each.path).lower() for each in variations}) < len(variations):
        raise click.BadParameter("a key is varied twice. Put all its values in one --vary.")
    if math.prod(len(each.values) for each in variations) > limits.RUNS:
        raise click.BadParameter(f"together they pass the limit of {limits.RUNS} runs. Take fewer steps.")
    return variations


@click.command("sweep")
@options.path
@click.option(
    "--vary",
    "variations",
    multiple=True,
    required=True,
    metavar="KEY=FROM:TO:STEPS|KEY=A,B,C",
    callback=_read_variations,
    help="A key and its values; STEPS counts them. With several, every combination runs.",
)
@click.option(
    "--result",
    "results",
    multiple=True,
    metavar="NAME",
    help="Also show a result, such as buckling.alpha_cr.",
)
@options.formats("table", "csv", "jsonl")
@options.output
@click.option(
    "--plot", type=options.FILE, metavar="FILE.svg", help="Plot the first result, or else the utilisation."
)
@options.settings
@options.only
@options.workers
@options.max_utilisation
@options.allow_incomplete
def command(
    path: str,
    variations: list[Variation],
    results: tuple[str, ...],
    form: str | None,
    output: Path | None,
    plot: Path | None,
    overrides: tuple[Override, ...],
    only: tuple[str, ...],
    workers: int | None,
    max_utilisation: float,
    allow_incomplete: bool,
) -> None:
    """Run a job over the values of one key or more. The exit code is that of all the runs together."""
    refuse_unwritable({"--output": output, "--plot": plot}, [path])
    if plot and plot.suffix.lower()[1:] not in _PICTURES:
        raise click.BadParameter("its name must end in .svg, .png or .pdf.", param_hint="--plot")
    plots = from_report_extra("plots", "--plot") if plot else None
    shown = tuple(name.partition(".")[0] for name in results)
    request = Request(overrides, only, max_utilisation=max_utilisation, advice=shown)
    combinations = list(product(*(each.values for each in variations)))
    variants = Variants(
        path,
        request,
        ([Override(v.path, x) for v, x in zip(variations, c, strict=True)] for c in combinations),
    )
    tally, kept = Tally(), list[sweep.Row]()
    with closing(
        executed(
            variants.tasks(), request, partial(_picked, results), workers, f" ({len(combinations)} settings)"
        )
    ) as done:
        settings = (
            {v.key: x for v, x in zip(variations, combinations[owner], strict=True)}
            for owner in variants.owners
        )
        rows = _rows(done, settings, tally, kept)
        if form in (None, "table"):
            write([sweep.as_table(list(rows), sys.stdout.isatty() and output is None)], output)
        else:
            write(sweep.as_csv(rows) if form == "csv" else sweep.as_json_lines(rows), output)
    if plot and plots:
        save(plot, plots.figure_bytes(sweep.as_figure(kept, max_utilisation), plot.suffix.lower()[1:]))
    sys.exit(tally.exit_code(allow_incomplete))


Picked = tuple[JobResult, dict[str, Value | None], list[str]]


def _picked(names: Sequence[str], job: JobResult) -> Picked:
    values = {name: sweep.picked(job, name) for name in names}
    known = (
        [f"{calculator}.{name}" for calculator, own in job.results.items() for name in own]
        if None in values.values()
        else []
    )
    return job.brief(), values, known


def _rows(
    done: Iterable[Picked], settings: Iterator[dict[str, Any]], tally: Tally, kept: list[sweep.Row]
) -> Iterator[sweep.Row]:
    warned: set[str] = set()
    for job, values, known in done:
        tally.add(job)
        for name in (
            name for name, value in values.items() if value is None and known and name not in warned
        ):
            warned.add(name)
            click.echo(f'warning: a run has no result "{name}". {suggestion(name, known)}', err=True)
        kept.append(
            sweep.Row(next(settings), job, {name: value or Value(None) for name, value in values.items()})
        )
        yield kept[-1]
