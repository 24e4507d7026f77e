import click

from bracecheck.jobs.kinds import KINDS, template_of


@click.command("init")
@click.argument("kind", type=click.Choice(KINDS, case_sensitive=False))
def command(kind: str) -> None:
    """Print a commented job file that runs as it is."""
    click.echo(template_of(kind), nl=False)
