"""The command `link`."""

from typing import Annotated

import pandas as pd
import typer

import efrbr
from efrbr._arguments import as_path
from efrbr._cli.options import Loading, with_load_options
from efrbr._cli.shared import AsResult, ResultFormat, Sources, Timeout, opened, print_frame
from efrbr._output import counted, print_table, tell
from efrbr.kb.store_files import is_store

Keys = Annotated[list[str] | None, typer.Option(metavar="KEY,KEY", help="By the keys that --list shows.")]


@with_load_options
def link(
    sources: Sources,
    loading: Loading,
    jobs: Annotated[str | None, typer.Option(metavar="A,B", help="Of entities, headings and text.")] = None,
    model: Annotated[
        str | None, typer.Option(metavar="NAME", help="An embedding model, or its folder, for the job text.")
    ] = None,
    list_: Annotated[bool, typer.Option("--list", help="List the links there are, and find none.")] = False,
    accept: Keys = None,
    refuse: Keys = None,
    drop: Annotated[bool, typer.Option("--drop", help="Remove the links, but for those decided on.")] = False,
    decisions: Annotated[bool, typer.Option("--decisions", help="With --drop, remove those too.")] = False,
    format_: AsResult = ResultFormat.table,
    timeout: Timeout = None,
) -> None:
    """Merge duplicates, tie headings to authorities, and find subjects in text."""
    decides = bool(accept or refuse)
    if list_ + drop + decides + bool(jobs or model) > 1 or (decisions and not drop):
        raise efrbr.Error(
            "link does one thing at a time: find links, --list, --accept and --refuse, or --drop"
        )
    is_saved = is_store(as_path(sources[0], "a source"))
    with opened(sources, None, loading, to_change=drop or decides or (is_saved and not list_)) as kb:
        if drop:
            print(f"{counted(kb.unlink(decisions=decisions), 'link')} removed")
        elif decides:
            for keys, decide, done in ((refuse, kb.refuse, "refused"), (accept, kb.accept, "accepted")):
                if keys:
                    print(counted(decide([key.strip() for key in ",".join(keys).split(",")]), "link"), done)
        else:
            found = kb.links() if list_ and is_saved else kb.link(jobs, model=model, timeout=timeout)
            _print(found, format_, in_full=list_)


def _print(links: pd.DataFrame, format_: ResultFormat, in_full: bool) -> None:
    if format_ is not ResultFormat.table:
        print_frame(links, format_)
    else:
        counts = links.groupby(["job", "relation", "method", "status"]).size().reset_index(name="links")
        listed = links[["key", "status", "subject_name", "relation", "target_name", "score", "reason"]]
        print_table(listed if in_full else counts)
        tell(counted(len(links), "link"))


COMMANDS = (link,)
