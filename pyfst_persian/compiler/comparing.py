"""Whether two grammar files hold the same grammar, though other builds of hfst made them."""

from collections.abc import Mapping
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from ..errors import Error
from ..kernel.layout import MAX_SYMBOLS
from ..morphology.automaton import Arc, Automaton
from ..morphology.grammar import FILE_NAME, FORMAT
from ..speech.compiled import NUMBERS, NUMBERS_FILE, SOUNDS, SOUNDS_FILE

_CODES = {str(code): code for code in range(MAX_SYMBOLS + 1)}


def holds(path: Path, data: bytes) -> bool:
    """Whether the file differs from `data` only in states that are copies of others."""
    kind = {SOUNDS_FILE: SOUNDS, NUMBERS_FILE: NUMBERS}.get(path.name, FORMAT)
    with TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        (built := Path(folder, FILE_NAME)).write_bytes(data)
        try:
            with kind.open(path) as (old_header, old), kind.open(built) as (new_header, new):
                if old_header != new_header or old.keys() != new.keys():
                    return False
                differing = {name.rpartition(".")[0] for name in new if old[name] != new[name]}
                return all(f"{name}.target" in new and _least(old, name) == _least(new, name) for name in differing)
        except Error:
            return False


def _least(arrays: Mapping[str, Any], name: str) -> Mapping[str, Any]:
    """With one state for all that go on alike. hfst compares weights as floats, and so leaves some of them apart."""
    automaton = Automaton.from_arrays(arrays, name, list(_CODES))
    groups = dict.fromkeys(automaton.arcs, 0)
    while True:
        futures: dict[tuple[int | None, frozenset[Arc]], int] = {}
        finer = {}
        for state, arcs in automaton.arcs.items():
            onward = frozenset((lower, upper, cost, groups[target]) for lower, upper, cost, target in arcs)
            finer[state] = futures.setdefault((automaton.finals.get(state), onward), len(futures))
        if finer == groups:
            finals = {group: final for (final, _), group in futures.items() if final is not None}
            return Automaton({group: list(onward) for (_, onward), group in futures.items()}, finals).flatten(
                name, _CODES
            )
        groups = finer
