import sys

import click

from bracecheck.calculators.registry import installed
from bracecheck.cli.files import write
from bracecheck.report.terminal import Page, bold
from bracecheck.report.words import printable


@click.command("calculators")
def command() -> None:
    """List the calculators, with their kinds and sources."""
    page, plugins = Page(sys.stdout.isatty()), installed()
    for calculator in plugins.calculators:
        page.line(f"({', '.join(calculator.kinds)})", bold(f"{calculator.name}  "))
        if calculator.summary:
            page.line(calculator.summary, "    ")
        page.line(calculator.source, "    Source: ")
    write([page.text()])
    for problem in plugins.broken.values():
        click.echo(printable(f"error: {problem.message}. {problem.remedy}"), err=True)
    sys.exit(3 if plugins.broken else 0)
