"""The options of the `mpe-audit` command."""

import contextlib
import io
import sys
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Annotated, Any, NoReturn

import typer

from auditor.batch.choices import FAIL_ON, choices
from auditor.batch.command import carry_out, say
from auditor.batch.discovery import Inputs
from auditor.batch.followup import Followup
from auditor.batch.settings import MAX_MEMORY, TIMEOUT, Settings, checked_options, one_of, require_filing_for_its_rules
from auditor.batch.status import FAILED, INTERRUPTED
from auditor.batch.task import describe_bug
from auditor.errors import UsageError
from auditor.options import EXPOSURES, REGIMES
from auditor.output import Outputs
from auditor.output.console import is_terminal, screen_width
from auditor.output.wrapping import wrap
from auditor.record import RunRecord
from auditor.results import SEVERITIES
from auditor.version import __version__

_FORMATS = ("text", "json", "csv")
_EPILOG = """\b
Exit status, the first that applies:
  130  interrupted, so the results are partial
    2  wrong usage, or a file could not be read or written
    1  a finding at or above --fail-on
    3  something was left unchecked, or no input held a calculation
    0  all checked and consistent

\b
Examples:
  mpe-audit --review
  mpe-audit report.pdf
  mpe-audit filings -o audit.html -o audit.xlsx
"""

app = typer.Typer(add_completion=False, rich_markup_mode=None, pretty_exceptions_enable=False)


def _option(names: str, metavar: str | None, text: str) -> Any:
    return typer.Option(*names.split(), metavar=metavar, help=text)


@app.command(no_args_is_help=True, epilog=_EPILOG, context_settings={"help_option_names": ["-h", "--help"]})
def command(
    paths: Annotated[list[str] | None, typer.Argument(metavar="PATH", hidden=True)] = None,
    review: Annotated[
        bool, _option("--review", None, "Open the review page in a browser. PATH may then be left out.")
    ] = False,
    stdout_format: Annotated[str, _option("--format", "|".join(_FORMATS), "What goes to standard output.")] = "text",
    output: Annotated[
        list[Path] | None, _option("-o --output", "FILE", "Also write FILE: .csv, .json, .xlsx or .html. Repeatable.")
    ] = None,
    calculations: Annotated[
        Path | None, _option("--calculations", "FILE.csv", "Write every result read, with its recomputation.")
    ] = None,
    summary: Annotated[Path | None, _option("--summary", "FILE.csv", "Write one row for each input file.")] = None,
    annotate: Annotated[
        Path | None, _option("--annotate", "DIR", "Write copies of the PDFs with figures and findings marked.")
    ] = None,
    filing: Annotated[
        bool,
        _option("--filing", None, "Also check each exhibit against the grants, test reports and manual beside it."),
    ] = False,
    decisions: Annotated[
        Path | None, _option("--decisions", "FILE", "Apply a reviewer's decisions, and the figures that they supplied.")
    ] = None,
    compare: Annotated[
        Path | None, _option("--compare", "OLD", "Say what changed since OLD: a report, folder, zip or JSON output.")
    ] = None,
    quiet: Annotated[bool, _option("--quiet -q", None, "Print only the totals.")] = False,
    select: Annotated[
        list[str] | None, _option("--select", "RULE", "Report only these rules. Repeat it, or use commas.")
    ] = None,
    ignore: Annotated[
        list[str] | None, _option("--ignore", "RULE", "Leave out these rules. Repeat it, or use commas.")
    ] = None,
    fail_on: Annotated[
        str, _option("--fail-on", "SEVERITY", f"The mildest finding that gives exit status 1: {', '.join(SEVERITIES)}.")
    ] = FAIL_ON,
    tolerance: Annotated[
        float, _option("--tolerance", "PERCENT", "Difference allowed on top of the rounding of printed figures.")
    ] = 0.0,
    regime: Annotated[
        str | None, _option("--regime", "|".join(REGIMES), "Judge by these limits, whatever the report cites.")
    ] = None,
    exposure: Annotated[
        str | None, _option("--exposure", "|".join(EXPOSURES), "Judge by this class, whatever the report says.")
    ] = None,
    password: Annotated[str | None, _option("--password", "TEXT", "Opens protected PDFs and archives.")] = None,
    no_ocr: Annotated[
        bool, _option("--no-ocr", None, "List scanned pages as unchecked, without reading them.")
    ] = False,
    labels: Annotated[Path | None, _option("--labels", "FILE.toml", "A lab's own labels, and what each means.")] = None,
    debug: Annotated[
        Path | None,
        _option("--debug", "DIR", "Write the role given to each figure and why, with pictures of the pages."),
    ] = None,
    jobs: Annotated[int | None, _option("--jobs -j", "N", "Files to audit at once.  [default: one a core]")] = None,
    timeout: Annotated[float, _option("--timeout", "SECONDS", "Time allowed for one file.")] = TIMEOUT,
    max_memory: Annotated[int, _option("--max-memory", "MB", "Memory allowed for one worker.")] = MAX_MEMORY,
    cache: Annotated[Path | None, _option("--cache", "DIR", "Keep results here, and skip files already done.")] = None,
    scheduler: Annotated[str | None, _option("--scheduler", "ADDRESS", "Audit on this Dask cluster.")] = None,
    list_rules: Annotated[bool, _option("--list-rules", None, "List the rules and exit.")] = False,
    explain: Annotated[str | None, _option("--explain", "RULE", "Describe one rule and exit.")] = None,
    version: Annotated[bool, _option("--version", None, "Show the version and exit.")] = False,
) -> None:
    """Recomputes the figures in RF exposure (MPE) reports, and says what is wrong, where, and why.

    Each PATH is a report (.pdf, .docx, .txt, .md), a folder, a .zip archive, or a wildcard such as *.pdf.
    """
    if version:
        return _show(f"mpe-audit {__version__}")
    if list_rules or explain is not None:
        return _show(_rule_help(explain))
    if not (paths or review):
        raise UsageError("name at least one report, folder or archive; mpe-audit --help lists the options")
    stdout_format = one_of(stdout_format, _FORMATS, "format")
    severity = one_of(fail_on, SEVERITIES, "severity")
    settings = Settings(jobs=jobs, timeout=timeout, max_memory=max_memory, cache=cache, scheduler=scheduler)
    options = checked_options(
        select=select or (),
        ignore=ignore or (),
        tolerance=tolerance,
        regime=regime,
        exposure=exposure,
        password=password,
        ocr=not no_ocr,
        labels=None if review else labels,  # The review page makes that file if it is missing.
        debug=debug is not None,
        filing=filing,
    )
    if review:
        from auditor.review import command as page

        files = {"--output": output, "--calculations": calculations, "--summary": summary, "--annotate": annotate}
        printing = {"--format": stdout_format != "text", "--quiet": quiet, "--fail-on": severity != FAIL_ON}
        _refuse_with_review(files, "choose Export on the page instead")
        _refuse_with_review(printing | {"--debug": debug, "--scheduler": scheduler}, "leave out one of the two")
        return page.review(paths or (), options, settings, decisions=decisions, labels=labels, compare=compare)
    require_filing_for_its_rules(options)
    inputs = Inputs(paths or ())
    followup = Followup(options, decisions, compare)
    outputs = Outputs(
        stdout_format=stdout_format,
        files=output or (),
        calculations=calculations,
        summary=summary,
        annotate=annotate,
        debug=debug,
        password=options.password,
        is_input=lambda path: path in inputs or followup.reads(path),
        record=RunRecord(tuple(choices(options, labels, severity, decisions, compare))),
        quiet=quiet,
    )
    raise typer.Exit(carry_out(inputs, outputs, followup, settings, severity))


def _refuse_with_review(given: Mapping[str, object], advice: str) -> None:
    for name, value in given.items():
        if value:
            raise UsageError(f"{name} does not go with --review: {advice}")


def _rule_help(name: str | None) -> str:
    from auditor.checks.catalog import RULES

    if name is not None:
        rule = RULES[one_of(name, list(RULES), "rule")]
        return "\n\n".join([rule.name, *map(_fitted, rule.text.strip().split("\n\n"))])
    width = max(map(len, RULES))
    return "\n".join(_fitted(f"{rule.name:<{width}}  {rule.summary}", width + 2) for rule in RULES.values())


def _fitted(paragraph: str, indent: int = 0) -> str:
    if not is_terminal(sys.stdout):
        return paragraph
    return "\n".join(wrap(paragraph.replace("\n", " "), screen_width(sys.stdout), indent))


def _show(text: str) -> None:
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")
    with contextlib.suppress(BrokenPipeError):
        print(text, flush=True)


def main(arguments: Sequence[str] | None = None) -> NoReturn:
    """Runs the command and exits. No failure ends in a traceback, or in the status 1 that means findings."""
    try:
        # Given its arguments, Typer leaves wildcards alone. It would expand them in a password too.
        app(args=list(sys.argv[1:] if arguments is None else arguments), prog_name="mpe-audit")
    except UsageError as error:
        say(str(error))
    except KeyboardInterrupt:
        sys.exit(INTERRUPTED)
    except Exception as error:
        say(describe_bug(error))
    sys.exit(FAILED)
