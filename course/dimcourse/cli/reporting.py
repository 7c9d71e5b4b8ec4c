"""The command that writes a report."""

import typer

from dimcourse.cli.options import (
    File,
    Json,
    Labels,
    Lang,
    Language,
    LineLabels,
    MethodOption,
    Output,
    Risk,
    RiskFactor,
    format_of,
    print_json,
    remarks,
    require_other,
    solved,
)
from dimcourse.filenames import write_whole
from dimcourse.i18n import _
from dimcourse.reports.formats import REPORT_FORMATS, report_bytes


def report(
    file: File,
    output: Output,
    method: MethodOption = None,
    risk: Risk = None,
    t: RiskFactor = None,
    labels: Labels = LineLabels.numbers,
    as_json: Json = False,
    lang: Lang = Language.en,
) -> None:
    suffix = format_of(output, REPORT_FORMATS)
    require_other(output, file)
    solution = solved(file, method, risk, t)
    write_whole(output, report_bytes(solution, suffix, normal=labels is LineLabels.normal))
    if as_json:
        print_json(solution.to_dict() | {"output": str(output)})
    else:
        print("\n".join([*remarks(solution), _("Written: {path}", path=output)]))
    raise typer.Exit(0 if solution.ok else 1)
