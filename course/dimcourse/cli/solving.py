"""Commands that solve a file."""

from dimcourse.cli.options import File, Json, Lang, Language, MethodOption, finish, solved


def solve(file: File, method: MethodOption = None, as_json: Json = False, lang: Lang = Language.en) -> None:
    finish(solved(file, method), as_json)
