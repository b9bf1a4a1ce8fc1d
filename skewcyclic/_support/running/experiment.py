"""The one way in which searches, simulations and long distances run, resume and stop."""

import contextlib
import json
import time
import zlib
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Executor
from pathlib import Path
from typing import Any, TypeVar

from .. import checks, files
from ..alerts import warn
from .parallel import check_executor, in_order, worker_count
from .stopping import Stop, result_in_time

T = TypeVar("T")

# The format of each kind of checkpoint.
FORMATS = {"search": 2, "distance": 3, "simulation": 4}
# Seconds from one save to the next.
_SAVE_EVERY = 0.25
_SAVE_AFTER_FAILURE = 10.0


def _difference(stored: Any, wanted: Any, name: str) -> str:
    if isinstance(stored, dict) and isinstance(wanted, dict) and stored.keys() == wanted.keys():
        key = next(key for key in stored if stored[key] != wanted[key])
        return _difference(stored[key], wanted[key], f"{name} {key}".strip())
    there, here = (list(value) if isinstance(value, dict) else value for value in (stored, wanted))
    return f"{name} is {there!r} there and {here!r} here"


def checksum(state: Any) -> int:
    return zlib.crc32(json.dumps(state, sort_keys=True).encode())


def stop_of_setup(stop: Stop, timeout: float | None, checkpoint: files.PathLike | None) -> Stop:
    """The deadline for setting up. There is none for a call that only opens a checkpoint, by a timeout of 0."""
    only_opens = timeout == 0 and checkpoint is not None and files.as_path(checkpoint, "checkpoint").exists()
    return Stop() if only_opens else stop


class Experiment:
    """Ordered batches of work, whose results are folded into a state that a checkpoint keeps.

    Args:
        identity: Everything but the seed that the results depend on, as JSON values.
        seed: The user's. With None, a resumed run takes the one that is stored.
        stop: The deadline of the whole call, whose setting up counts too.
        is_part: Whether a stored identity that differs is a part of this one, so that its checkpoint can go on.

    Attributes:
        state: JSON values by key. A fold replaces one value whole, so Ctrl-C cannot leave it half changed.
        stored_format: That of the checkpoint which `state` came from. The caller brings an older state up to date.
        stored_identity: That of the same checkpoint.
        entropy: The number from which each batch derives its random stream.
    """

    def __init__(
        self,
        kind: str,
        identity: dict[str, Any],
        seed: checks.Seed,
        stop: Stop,
        workers: int | None,
        executor: Executor | None,
        checkpoint: files.PathLike | None,
        is_part: Callable[[Any, Any], bool] = lambda stored, identity: False,
    ) -> None:
        check_executor(executor)
        self.stop = stop
        self.entropy = checks.entropy(seed)
        self.interrupted = False
        self.state: dict[str, Any] = {}
        self.stored_format = self._format = FORMATS[kind]
        self._workers = worker_count(workers)
        self._executor = executor
        self._kind = f"{kind} checkpoint"
        self._identity = self.stored_identity = json.loads(json.dumps(identity))
        self._is_part = is_part
        self._next_save = 0.0
        self._failures = 0
        self._path = None if checkpoint is None else files.check_target(checkpoint, "checkpoint")
        if self._path and self._path.exists() and self._path.stat().st_size:
            self._load(self._path, takes_seed=seed is None)

    def _load(self, path: Path, takes_seed: bool) -> None:
        stored = files.read_json(path, self._kind, self._format)
        if stored.get("checksum") != checksum([stored.get(key) for key in ("experiment", "seed", "state")]):
            raise ValueError(f"{path} is damaged or was edited: its checksum is wrong. Name another file.")
        if takes_seed:
            self.entropy = int(stored["seed"])
        self.stored_identity = stored["experiment"]
        has_grown = self._is_part(self.stored_identity, self._identity)
        there = (self._identity if has_grown else self.stored_identity) | {"seed": stored["seed"]}
        here = self._identity | {"seed": str(self.entropy)}
        if there != here:
            missing = dict.fromkeys(sorted(there.keys() ^ here.keys()))  # a setting may be left out at its default
            raise self.refusal(_difference(missing | there, missing | here, ""))
        self.state = stored["state"]
        self.stored_format = stored["format"]

    def refusal(self, difference: str, advice: str = "") -> ValueError:
        return ValueError(f"{self._path} belongs to a different experiment: {difference}. Name another file.{advice}")

    def _save(self, is_repeat: bool = True) -> None:
        if self._path:
            content: dict[str, Any] = {"experiment": self._identity, "seed": str(self.entropy), "state": self.state}
            content["checksum"] = checksum(list(content.values()))
            files.write_json(self._path, self._kind, self._format, content, is_repeat)

    def _try_to_save(self) -> OSError | None:
        try:
            self._save()
        except OSError as error:
            return error
        return None

    @contextlib.contextmanager
    def saving(self) -> Iterator[None]:
        """Save the state before the work and after it, however that ends. Then running tasks are told to stop.

        A checkpoint that cannot be written is an error before the work. Later it is a warning, so that none is lost.
        """
        self._save(is_repeat=False)
        self._next_save = time.monotonic() + _SAVE_EVERY
        try:
            yield
        finally:
            self.stop.now()
            failure = self._try_to_save()
        if failure:
            warn(f"The checkpoint could not be saved: {failure}. It is behind the results that this call returns.")

    def save_if_due(self) -> None:
        if not self._path or time.monotonic() <= self._next_save:
            return
        failure = self._try_to_save()
        self._failures = self._failures + 1 if failure else 0
        if self._failures == 2:  # one may be a passing lock
            warn(f"The checkpoint cannot be saved: {failure}. The run goes on, and keeps trying.")
        self._next_save = time.monotonic() + (_SAVE_AFTER_FAILURE if failure else _SAVE_EVERY)

    def run(self, tasks: Iterable[Callable[[], T]], fold: Callable[[T], object], length: int) -> None:
        """Fold the results in the order of the tasks until they end, the time is up or Ctrl-C comes.

        Args:
            length: That of the longest code in the tasks.
        """

        def fold_all() -> None:
            with contextlib.closing(in_order(tasks, self._workers, self._executor, self.stop, length)) as results:
                for result in results:
                    fold(result)
                    if self.stop:
                        break
                    self.save_if_due()

        with self.saving():
            try:
                result_in_time(fold_all, self.stop)  # making a task can take long too
            except KeyboardInterrupt:
                self.interrupted = True
        if self.interrupted:
            warn("Interrupted: the results hold only what was done so far.")
