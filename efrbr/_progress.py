"""A progress bar for long loads."""

import sys
from collections.abc import Iterator

from efrbr.kb.facts import Event, FactBatch, stopping
from efrbr.loaders.source import InputFile

_QUIET_SECONDS = 1.5
_RECORDS_PER_UPDATE = 100


def with_progress(events: Iterator[Event], file: InputFile) -> Iterator[Event]:
    """Shown in a terminal or a notebook, once a file has taken a while. Logs are spared it."""
    is_terminal = bool(sys.stderr and sys.stderr.isatty())
    if not is_terminal and "ipykernel" not in sys.modules:
        yield from events
        return
    from tqdm import tqdm

    size, name = file.path.stat().st_size, file.path.name
    # A notebook would keep a red strip where standard error had the bar.
    stream = sys.stderr if is_terminal else sys.stdout
    with (
        stopping(events),
        tqdm(
            file=stream, desc=name, total=size, unit="B", unit_scale=True, delay=_QUIET_SECONDS, leave=False
        ) as bar,
    ):
        for number, event in enumerate(events):
            if number % _RECORDS_PER_UPDATE == 0 or isinstance(event, FactBatch):
                # A loader that has read its file whole has closed it.
                bar.update(max(0, (file.position() or size) - bar.n))
            yield event
