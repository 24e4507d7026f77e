"""GitHub Actions annotations, on the line of the job file that each concerns."""

from pathlib import PurePath

from bracecheck.report.formats import Format
from bracecheck.report.words import check_name, check_text, closing_lines, printable, reason
from bracecheck.results import JobResult
from bracecheck.summary import Summary


def _command(level: str, message: str, **properties: str | int | None) -> str:
    def escaped(text: str) -> str:
        return printable(text).replace("%", "%25")

    def quoted(value: str | int) -> str:
        return escaped(str(value)).replace(":", "%3A").replace(",", "%2C")

    given = ",".join(f"{name}={quoted(value)}" for name, value in properties.items() if value)
    return f"::{level} {given}::{escaped(message)}\n"


class GitHub(Format):
    def job(self, job: JobResult) -> str:
        file = PurePath(job.file).as_posix() if job.file and job.file != "-" else None
        case = "" if job.case is None else f"[{job.case}] "

        def note(level: str, title: str, message: str, line: int | None = None) -> str:
            return _command(level, case + message, file=file, line=file and (line or 1), title=title)

        notes = [
            note("error", "Cannot be checked", f"{problem.text}. {problem.remedy}", problem.line)
            for problem in job.problems
        ]
        notes += [
            note("error", check_name(c), f"{check_name(c)} ({c.calculator}): {check_text(c)}", c.line)
            for c in job.checks
            if c.verdict == "fail"
        ]
        level = "warning" if self.style.allow_incomplete else "error"
        notes += [note(level, "Not checked", f"{each.what}: {each.needs}") for each in job.skipped]
        if job.verdict == "incomplete" and not job.skipped:
            notes.append(note(level, "Not checked", reason(job)))
        notes += [note("warning", "Warning", warning) for warning in job.warnings]
        if job.verdict == "pass" and job.governing:
            notes.append(note("notice", "Pass", reason(job), job.governing.line))
        return "".join(notes)

    def tail(self, summary: Summary) -> str:
        if summary.total < 2:
            return ""
        return _command("notice", ". ".join(closing_lines(summary)), title=f"bracecheck: {summary.verdict}")
