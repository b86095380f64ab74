import os
import signal
import time

import pytest

import pyfst_persian as fa
from pyfst_persian.dask import map_texts

bag = pytest.importorskip("dask.bag", reason="needs the dask extra")
distributed = pytest.importorskip("distributed", reason="needs the dask extra")
TEXTS = [f"نمیدونم {number} تا کتابامون کجاس. مي خوام برم خونه" for number in range(120)]


def test_a_killed_worker_changes_nothing(tmp_path):
    def held(texts):
        """The second half waits at a gate, so that the kill surely comes midway."""
        if texts[0] in TEXTS[60:]:
            (tmp_path / f"{os.getpid()}.pid").touch()
            while not (tmp_path / "open").exists():
                time.sleep(0.02)
        return texts

    def loads():
        from pyfst_persian.dask import _pipeline

        return _pipeline.cache_info().misses

    cluster = distributed.LocalCluster(
        n_workers=2,
        threads_per_worker=1,
        host="127.0.0.1",
        dashboard_address=None,
        scheduler_kwargs={"dashboard_address": "127.0.0.1:0"},
        local_directory=str(tmp_path),
    )
    with cluster, distributed.Client(cluster) as client:
        pids = set(client.run(os.getpid).values())
        texts = bag.from_sequence(TEXTS, npartitions=12)
        documents = map_texts(texts, "parse").compute()
        assert list(client.run(loads).values()) == [1, 1]
        future = client.compute(map_texts(texts.map_partitions(held), "formalize"))
        while not (waiting := list(tmp_path.glob("*.pid"))):
            assert not future.done()
            time.sleep(0.02)
        victim = int(waiting[0].stem)
        assert len(pids) == 2 and victim in pids
        os.kill(victim, getattr(signal, "SIGKILL", signal.SIGTERM))
        (tmp_path / "open").touch()
        assert future.result(timeout=300) == list(map(fa.formalize, TEXTS))
    assert documents == list(map(fa.parse, TEXTS))


@pytest.mark.parametrize(("method", "options"), [("normalize", {"digits": "persian"}), ("parse", {})])
def test_a_column_keeps_its_index_and_its_missing_values(method, options):
    pandas, frames = pytest.importorskip("pandas"), pytest.importorskip("dask.dataframe")
    frame = frames.from_pandas(pandas.DataFrame({"text": [TEXTS[1], None, TEXTS[2]]}, index=[3, 5, 8]), npartitions=2)
    result = frame.assign(new=map_texts(frame["text"], method, **options)).compute()["new"]
    assert list(result.isna()) == [False, True, False]
    assert result[8] == getattr(fa, method)(TEXTS[2], **options)


def test_the_pipeline_given_is_used():
    strict = fa.Pipeline(fa.Analyzer(variants="none"))
    result = map_texts(bag.from_sequence(["ضندگی"]), "parse", pipeline=strict).compute(scheduler="sync")
    assert result == [strict.parse("ضندگی")] != [fa.parse("ضندگی")]


def test_mistakes_are_reported_before_any_work():
    texts = bag.from_sequence(TEXTS)
    with pytest.raises(fa.Error, match="valid: normalize, formalize, parse"):
        map_texts(texts, "stem")
    with pytest.raises(fa.Error, match="roman"):
        map_texts(texts, "normalize", digits="roman")
    with pytest.raises(TypeError, match="not list"):
        map_texts(TEXTS, "parse")


def test_categories_come_back_as_strings():
    pandas, frames = pytest.importorskip("pandas"), pytest.importorskip("dask.dataframe")
    column = frames.from_pandas(pandas.Series([TEXTS[1], None, TEXTS[2]]), npartitions=2).astype("category")
    for texts in (column, column.cat.as_known()):
        result = map_texts(texts, "formalize").compute()
        assert list(result.fillna("missing")) == [fa.formalize(TEXTS[1]), "missing", fa.formalize(TEXTS[2])]


@pytest.mark.parametrize("method", ["normalize", "parse"])
def test_a_bag_keeps_every_kind_of_missing_value(method):
    pandas = pytest.importorskip("pandas")
    missing = [None, pandas.NA, pandas.NaT, float("nan")]
    *kept, last = map_texts(bag.from_sequence([*missing, TEXTS[1]]), method).compute(scheduler="sync")
    assert (list(map(repr, kept)), last) == (list(map(repr, missing)), getattr(fa, method)(TEXTS[1]))
