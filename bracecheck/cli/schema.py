import json

import click

from bracecheck.jobs.kinds import KINDS


@click.command("schema")
@click.argument("kind", required=False, type=click.Choice(KINDS, case_sensitive=False))
def command(kind: str | None) -> None:
    """Print the JSON Schema of one kind of job, or of any job."""
    from bracecheck.jobs.schema import schema_of

    click.echo(json.dumps(schema_of(kind), indent=2, ensure_ascii=False))
