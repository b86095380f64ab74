"""Run a pipeline over a Dask bag or dataframe column. It needs Dask, which is the extra `dask`."""

import math
import pickle
import sys
import threading
from collections.abc import Iterable
from functools import lru_cache
from typing import Any, Literal, cast

from .errors import unknown
from .pipeline import Pipeline, engine_of
from .rewriting.options import MIN_CONFIDENCE, Steps, Switches, formalizing

__all__ = ["map_texts"]
_METHODS = ("normalize", "formalize", "parse")
_LOADING = threading.Lock()


def map_texts(
    texts: Any, method: Literal["normalize", "formalize", "parse"], *, pipeline: Pipeline | None = None, **options: Any
) -> Any:
    """
    A lazy bag or column with the result of a method of `pipeline` for each text; `options` go to that method.
    Missing values stay missing. Each worker process loads the data once.
    """
    if method not in _METHODS:
        raise unknown("method", method, _METHODS)
    if not hasattr(texts, "map_partitions") or getattr(texts, "ndim", 1) != 1:
        raise TypeError(f"texts must be a Dask bag or one column of a Dask dataframe, not {type(texts).__name__}")
    recipe = pickle.dumps(pipeline or Pipeline())
    getattr(_pipeline(recipe), method)("", **options)  # a wrong option fails here, not on the cluster
    if not hasattr(texts, "dtype"):
        return texts.map_partitions(_map_items, recipe, method, options)
    # A changed text is none of the old categories.
    dtype = object if method == "parse" else "string" if texts.dtype == "category" else texts.dtype
    return texts.map_partitions(_map_column, recipe, method, options, dtype, meta=(texts.name, dtype))


@lru_cache(maxsize=4)
def _pipeline(recipe: bytes) -> Pipeline:
    """Every task brings its own copy of the options, so they are the key to the loaded data."""
    pipeline: Pipeline = pickle.loads(recipe)
    return pipeline


def _map_items(texts: Iterable[Any], recipe: bytes, method: str, options: dict[str, Any]) -> list[Any]:
    with _LOADING:
        pipeline = _pipeline(recipe)
    if method == "parse":
        return [text if _is_missing(text) else pipeline.parse(text, **options) for text in texts]
    texts = list(texts)
    switches = cast(Switches, {name: value for name, value in options.items() if name != "markup"})
    steps = Steps.of(switches) if method == "normalize" else formalizing(switches.get("min_confidence", MIN_CONFIDENCE))
    present = [text for text in texts if not _is_missing(text)]
    engine = engine_of(pipeline)
    with engine.lock:
        results = iter(list(engine.rewritten(present, steps, options.get("markup", "auto"))))
    return [text if _is_missing(text) else next(results) for text in texts]


def _is_missing(value: object) -> bool:
    if isinstance(value, str):
        return False
    if pandas := sys.modules.get("pandas"):  # without it, there is no pandas.NA
        return pandas.isna(value) is True
    return value is None or (isinstance(value, float) and math.isnan(value))


def _map_column(column: Any, recipe: bytes, method: str, options: dict[str, Any], dtype: Any) -> Any:
    texts = [None if missing else text for text, missing in zip(column, column.isna(), strict=True)]
    return type(column)(_map_items(texts, recipe, method, options), index=column.index, name=column.name, dtype=dtype)
