"""One report on the page: a line of the overview that opens to its findings and results."""

from __future__ import annotations

from collections.abc import Sequence

from auditor.output import revisions, wording
from auditor.output.html.dismissed import dismissed_list
from auditor.output.html.filing import filing_table
from auditor.output.html.letter import letter
from auditor.output.html.markup import Markup, join, tag
from auditor.output.html.revision import revision_table
from auditor.output.tables import finite
from auditor.output.tally import severities_of, severity_list
from auditor.results import Calculation, Finding, Report

KINDS = {
    "critical": "Critical",
    "error": "Error",
    "warning": "Warning",
    "note": "Note",
    "unreadable": "Unreadable",
    "incomplete": "Not fully checked",
    "no-calculation": "No calculation",
    "clean": "Clean",
}
"""The severities, then the statuses that are not "findings"."""

_ABOUT_RESULTS = "Recomputed from the printed inputs. The share of the limit is after every correction."
_LIMIT_AT = 100
_CHART_WIDTH = 125


def section(report: Report, evidence: Sequence[Markup], marked: Markup) -> Markup:
    """The children of the report's `details` element. `evidence` has an entry for each finding."""
    body = [tag("p", report.error, class_="missing")] if report.error is not None else [_lead(report)]
    if report.left_out:
        body.insert(0, tag("p", wording.left_out(report.left_out), class_="left-out"))
    if report.supplied:
        body.insert(0, tag("p", wording.supplied(report), class_="left-out"))
    if report.revision:
        body.append(revision_table(report.revision))
    body += [_finding(finding, source) for finding, source in zip(report.findings, evidence, strict=True)]
    if report.dismissed:
        body.append(dismissed_list(report.dismissed))
    if report.unchecked:
        spots = ((i, wording.where(i.page, place=i.place).capitalize()) for i in report.unchecked)
        items = (tag("li", tag("b", spot), f"{i.label and ', '}{i.label}: {i.reason}") for i, spot in spots)
        body.append(tag("section", tag("h3", "Not checked"), tag("ul", *items), class_="unchecked"))
    body.append(marked)
    body += map(filing_table, report.filings)
    if report.calculations:
        body += [tag("h3", "All results ", tag("small", _ABOUT_RESULTS)), _results(report)]
    if report.sha256:
        body.append(tag("small", "SHA-256 of the file: ", tag("code", report.sha256)))
    return join(_summary(report), tag("div", *body, class_="body"))


def states(report: Report) -> list[str]:
    """The KINDS that the report has apart from its findings' severities."""
    if report.status != "findings":
        return [report.status]
    return ["incomplete"] if report.unchecked else []


def badge(kind: str, left_out: int = 0, dismissed: int = 0) -> Markup:
    if kind == "clean" and (left_out or dismissed):
        return tag("span", f"Clean, {wording.set_aside(left_out, dismissed)}", class_="badge incomplete")
    return tag("span", KINDS[kind], class_=f"badge {kind}")


def _summary(report: Report) -> Markup:
    counts = [severity_list(severities_of(report)), f"{len(report.unchecked)} not checked" if report.unchecked else ""]
    counts.append(wording.set_aside(report.left_out, len(report.dismissed)))
    counts.append(f"{len(report.supplied)} supplied by the reviewer" if report.supplied else "")
    if report.revision:
        compared = revisions.counts(report.revision)
        counts += [f"{compared[word]:,} {word}" for word in ("new", "unverified", "fixed") if compared[word]]
    kind: str = report.status
    if report.status == "findings":
        worst = report.findings[0]
        kind, gist = worst.severity, f"{worst.rule}: {wording.correction(worst) or worst.message}"
    else:
        gist = report.error or (report.unchecked[0].reason if report.unchecked else wording.coverage(report))
    return tag(
        "summary",
        badge(kind, report.left_out, len(report.dismissed)),
        tag("span", tag("h2", report.file), " ", tag("small", wording.identity(report))),
        tag("span", gist, class_="gist"),
        tag("span", ", ".join(filter(None, counts)), class_="counts"),
    )


def _lead(report: Report) -> Markup:
    text = tag("p", tag("b", wording.coverage(report)), " ", wording.Basis.of(report.calculations).sentence())
    if not (report.findings or report.supplied):
        return tag("div", text, class_="lead")
    message = Markup("\n".join(join(line) for line in letter(report)))
    return join(
        tag("div", text, tag("button", "Copy findings for the lab", type="button", class_="copy"), class_="lead"),
        tag("textarea", message, readonly=True, hidden=True, rows=12, aria_label="Findings as plain text"),
    )


def _finding(finding: Finding, source: Markup) -> Markup:
    spot = wording.where(finding.page, finding.label, finding.place)
    heading = tag(
        "header",
        badge(finding.severity),
        tag("h3", spot[0].upper() + spot[1:]),
        tag("span", "Read by OCR", class_="chip") if finding.ocr else "",
        tag("code", finding.rule, class_="chip"),
    )
    facts = [join(tag("dt", name), tag("dd", value)) for name, value in wording.details(finding)]
    if finding.inputs:
        key = (tag("li", wording.describe_input(item)) for item in finding.inputs)
        facts.append(join(tag("dt", "Inputs"), tag("dd", tag("ol", *key, class_="key"))))
    correction = wording.correction(finding)
    words = tag(
        "div",
        tag("p", correction, class_="correction") if correction else "",
        tag("p", finding.message),
        tag("dl", *facts),
        tag("p", wording.decision(finding), class_="decision") if finding.decision else "",
        class_="words",
    )
    return tag(
        "article",
        heading,
        tag("div", words, tag("div", source, class_="source") if source else "", class_="columns"),
        class_=f"finding {finding.severity}",
        data_severity=finding.severity,
        data_rule=finding.rule,
    )


def _results(report: Report) -> Markup:
    calculations = report.calculations
    wrong = {(f.place, f.stated) for f in (*report.findings, *report.dismissed) if f.severity != "note"}
    several = len({(c.regime, c.edition, c.exposure) for c in calculations}) > 1
    spot = "Page" if calculations[0].page else "Place"
    names = (spot, "Row", "Quantity", "Stated", "Recomputed", "Limit", "Unit", "Check", "Share of limit")
    head = tag("tr", *(tag("th", name, scope="col") for name in names))
    rows = (_result(c, several, any((i.place, i.stated) in wrong for i in c.inputs)) for c in calculations)
    return tag("div", tag("table", tag("thead", head), tag("tbody", *rows)), class_="results")


def _result(calculation: Calculation, with_rules: bool, wrong_input: bool) -> Markup:
    checks = {True: "▲ wrong input" if wrong_input else "✓ agrees", False: "✗ differs", None: "– undecided"}
    digits = min(max(4, sum(map(str.isdigit, calculation.stated.lstrip("-0.,")))), 8)
    rules = tag("small", wording.Basis.of([calculation]).rules()) if with_rules else ""
    return tag(
        "tr",
        tag("td", str(calculation.page or wording.where(0, place=calculation.place))),
        tag("td", calculation.label, rules),
        tag("td", calculation.quantity.replace("-", " ").replace("sar ", "SAR ")),
        tag("td", calculation.stated),
        tag("td", wording.figure(calculation.recomputed, digits) or "–", title=calculation.working or False),
        tag("td", "–" if finite(calculation.limit) is None else f"{calculation.limit:.4g}"),
        tag("td", wording.with_unit("", calculation.unit)),
        tag("td", "– not recomputed" if calculation.recomputed is None else checks[calculation.agrees]),
        tag("td", _chart(finite(calculation.share))),
        class_=calculation.agrees is False and "differs",
    )


def _chart(share: float | None) -> Markup:
    """A bar on a scale that is the same for every row, with a tick at the limit."""
    if share is None:
        return join("–")
    over = share > 1
    length = min(max(share * _LIMIT_AT, 1), _CHART_WIDTH)
    bar = tag(
        "svg",
        tag("rect", y=3, width=_LIMIT_AT, height=8, class_="track"),
        tag("rect", y=3, width=f"{length:.1f}", height=8, class_="bar"),
        tag("path", d=f"M{_LIMIT_AT} 0v14"),
        width=_CHART_WIDTH,
        height=14,
        aria_hidden="true",
    )
    percent = "<0.01%" if share < 0.0001 else f"{wording.figure(share * 100, 3)}%"
    return tag("span", bar, percent + " (over the limit)" * over, class_="share over" if over else "share")
