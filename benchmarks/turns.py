"""Time long commands side by side, on a machine whose speed drifts.

They take short turns, each with every core, so a slow minute slows them alike.
"""

import time
from collections.abc import Mapping
from contextlib import suppress
from subprocess import Popen, TimeoutExpired

import psutil


def seconds_in_turns(turns: Mapping[Popen[bytes], float]) -> list[float]:
    """The wall time that each process needs, given the length of its turns.

    With turns in proportion to those times, they finish together.
    """
    spent = dict.fromkeys(turns, 0.0)
    paused = {process: _pause(process) for process in turns}
    try:
        while paused:
            for process in list(paused):
                start = time.perf_counter()
                _resume(paused.pop(process))
                try:
                    process.wait(turns[process])
                except TimeoutExpired:
                    paused[process] = _pause(process)
                spent[process] += time.perf_counter() - start
    finally:
        for family in paused.values():  # Or an interruption would leave them frozen.
            _resume(family)
    return list(spent.values())


def _pause(process: Popen[bytes]) -> list[psutil.Process]:
    # Kernels leave their parent's process group, so each needs its own signal.
    parent = psutil.Process(process.pid)
    parent.suspend()
    children = parent.children(recursive=True)
    for child in children:
        with suppress(psutil.NoSuchProcess):
            child.suspend()
    return [parent, *children]


def _resume(family: list[psutil.Process]) -> None:
    for member in family:
        with suppress(psutil.NoSuchProcess):
            member.resume()
