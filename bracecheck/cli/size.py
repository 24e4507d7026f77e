import json
import sys
from contextlib import closing
from pathlib import Path

import click

from bracecheck.cli import options
from bracecheck.cli.execution import executed
from bracecheck.cli.files import refuse_unwritable, write
from bracecheck.cli.tally import Tally
from bracecheck.cli.variants import Variants
from bracecheck.jobs.overrides import Override, read_key
from bracecheck.jobs.problems import InputError, suggestion
from bracecheck.report import sizing
from bracecheck.results import JobResult, Summary
from bracecheck.runner import Request
from bracecheck.sections.catalogue import families, find_section, search


@click.command("size")
@options.path
@click.argument("key")
@click.option(
    "--family", required=True, help='Such as IPE, HEA, round or "SHS hot"; bracecheck sections lists them.'
)
@options.formats("table", "json")
@options.output
@options.settings
@options.workers
@options.max_utilisation
@options.allow_incomplete
def command(
    path: str,
    key: str,
    family: str,
    form: str | None,
    as_json: bool,
    output: Path | None,
    overrides: tuple[Override, ...],
    workers: int | None,
    max_utilisation: float,
    allow_incomplete: bool,
) -> None:
    """Find the lightest section for KEY with which every load case passes. Exit code 1 if there is none."""
    form = options.chosen_format(form, as_json)
    refuse_unwritable({"--output": output}, [path])
    try:
        key_path = read_key(key)
    except InputError as error:
        raise click.BadParameter(f"{error}. {error.problems[0].remedy}", param_hint="KEY") from None
    sections = sorted(
        map(find_section, search(family) if family.strip() else ()), key=lambda section: section.A
    )
    if not sections:
        raise click.BadParameter(
            f'no family is called "{family}". {suggestion(family, families())}', param_hint="--family"
        )
    request = Request(overrides, max_utilisation=max_utilisation, advice=())
    variants = Variants(path, request, ([Override(key_path, section.name)] for section in sections))
    tried, chosen = list[sizing.Candidate](), None
    # Stiffness changes the forces, so a heavier section may fail where a lighter one holds: each is tried in turn.
    with closing(
        executed(variants.tasks(), request, JobResult.brief, workers, f" ({len(sections)} sections)")
    ) as done:
        for number, job in enumerate(done):
            owner = variants.owners[number]
            if owner == len(tried):
                tried.append(sizing.Candidate(sections[owner], Summary()))
            tried[-1].summary.add(job)
            is_last_case = variants.owners[number + 1 : number + 2] != [owner]
            if is_last_case and tried[-1].summary.exit_code in ((0, 4) if allow_incomplete else (0,)):
                chosen = tried[-1]
                break
    if chosen is None and (best := sizing.nearest(tried).deciding).error:
        Tally().add(best)
        sys.exit(best.exit_code)
    if form == "json":
        write(
            [json.dumps(sizing.as_record(key, family, chosen, tried), indent=2, allow_nan=False) + "\n"],
            output,
        )
    else:
        write([sizing.as_table(key, family, chosen, tried, sys.stdout.isatty() and output is None)], output)
    sys.exit(0 if chosen else 1)
