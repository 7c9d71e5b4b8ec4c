"""Commands that give out the course and its examples."""

from pathlib import Path
from typing import Annotated

import typer

from dimchain.display.tables import Table
from dimchain.errors import InputError
from dimchain.files import example_names, example_text, loads
from dimchain.i18n import current_language
from dimcourse.cli.options import Force, Json, Lang, Language, print_json, print_table, save
from dimcourse.filenames import write_whole
from dimcourse.hosts.notebooks import copy_labs
from dimcourse.hosts.server.access import LOOPBACK, require_free, token_for
from dimcourse.i18n import _


def serve(
    port: Annotated[
        int | None, typer.Option(min=1, max=65535, help=_("The port; 8866 or the next free one if absent."))
    ] = None,
    no_browser: Annotated[bool, typer.Option("--no-browser", help=_("Do not open a browser."))] = False,
    host: Annotated[
        str, typer.Option(metavar="ADDRESS", help=_("0.0.0.0 lets other computers in, with a token."))
    ] = LOOPBACK,
    token: Annotated[
        str | None,
        typer.Option(metavar="TEXT", envvar="DIMCHAIN_TOKEN", help=_("The token; a random one if absent.")),
    ] = None,
    no_preheat: Annotated[
        bool, typer.Option("--no-preheat", help=_("Use less memory, and open pages more slowly."))
    ] = False,
    lang: Lang = Language.en,
) -> None:
    token = token_for(host, token)
    require_free(host, port)

    from dimcourse.hosts.server import app

    app.serve(
        host, port, token, open_browser=not no_browser, warm=not no_preheat, language=current_language()
    )


def labs(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help=_("The folder to copy into."))],
    force: Force = False,
    as_json: Json = False,
    lang: Lang = Language.en,
) -> None:
    paths = copy_labs(folder, overwrite=force)
    if as_json:
        print_json({"notebooks": [str(folder / path) for path in paths]})
    else:
        print(
            _(
                "Notebooks copied: {count}. Open them with: jupyter lab {folder}",
                count=len(paths),
                folder=folder,
            )
        )


def _write_example(name: str, path: Path) -> str:
    text = example_text(name)
    if path.suffix.lower() not in ("", ".toml", ".txt"):
        return save(loads(text), path)
    write_whole(path, text.encode())  # as it is, with its comments
    return _("Written: {path}", path=path)


def examples(
    name: Annotated[str | None, typer.Argument(metavar="[NAME]", help=_("The example to print."))] = None,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", metavar="OUT", help=_("The file to write."))
    ] = None,
    as_json: Json = False,
    lang: Lang = Language.en,
) -> None:
    if output:
        if not name:
            raise InputError(_("Name the example to write."), " ".join(example_names()))
        said = _write_example(name, output)
        if not as_json:
            print(said)
            return
    if name and as_json:
        print_json({"name": name, "text": example_text(name)})
    elif name:
        print(example_text(name), end="")
    else:
        titles = {name: loads(example_text(name)).title for name in example_names()}
        if as_json:
            print_json({"examples": [{"name": name, "title": title} for name, title in titles.items()]})
        else:
            print_table(Table("", (_("Example"), _("Title")), tuple(titles.items())))
