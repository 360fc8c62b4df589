"""Shows how far a build is: a bar at a terminal, and a line a job elsewhere."""

import sys
import threading
from typing import Any


class Progress:
    def __init__(self, shown: bool) -> None:
        self.shown, self.done = shown, 0
        self._bar: Any = None
        self._turn = threading.Lock()

    def advance(self, job: str, total: int) -> None:
        """`total` grows once the tables are read."""
        with self._turn:
            self.done += 1
            if self.shown and not sys.stderr.isatty():
                print(f"[{self.done}/{total}] {job}", file=sys.stderr, flush=True)
            elif self.shown:
                self.begin(total)
                self._bar.total = total
                self._bar.set_postfix_str(job, refresh=False)
                self._bar.update()

    def begin(self, total: int) -> None:
        if self.shown and sys.stderr.isatty() and self._bar is None:
            from tqdm import tqdm

            form = "{percentage:3.0f}% |{bar:30}| {n}/{total} {elapsed}{postfix}"
            self._bar = tqdm(total=total, bar_format=form, leave=False, dynamic_ncols=True)

    def end(self) -> None:
        if self._bar is not None:
            self._bar.close()
