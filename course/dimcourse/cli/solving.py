"""Commands that solve a file."""

from dimcourse.cli.options import File, Json, Lang, Language, MethodOption, Risk, RiskFactor, finish, solved


def solve(
    file: File,
    method: MethodOption = None,
    risk: Risk = None,
    t: RiskFactor = None,
    as_json: Json = False,
    lang: Lang = Language.en,
) -> None:
    finish(solved(file, method, risk, t), as_json)
