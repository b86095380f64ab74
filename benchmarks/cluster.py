"""The rate of `map_texts` on a local Dask cluster, beside one process that does the same work."""

import argparse
import time
from pathlib import Path

import dask.bag
from dask.distributed import Client, LocalCluster

from pyfst_persian import Pipeline
from pyfst_persian.dask import map_texts

PARTITION = "500kB"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("texts", type=Path, nargs="+", help="UTF-8")
    parser.add_argument("--workers", type=int, default=2, help="default: 2")
    options = parser.parse_args()
    bag = dask.bag.read_text([str(text) for text in options.texts], encoding="utf-8", blocksize=PARTITION)
    lines = bag.compute(scheduler="synchronous")
    words = sum(len(line.split()) for line in lines)

    start = time.perf_counter()
    alone = Pipeline().normalize("".join(lines))
    one_process = time.perf_counter() - start
    cluster = LocalCluster(n_workers=options.workers, threads_per_worker=1, host="127.0.0.1", dashboard_address=None)
    with cluster, Client(cluster):
        start = time.perf_counter()
        together = map_texts(bag, "normalize").compute()
        seconds = time.perf_counter() - start
    if "".join(together) != alone:
        raise SystemExit("the cluster gave another output")
    print(f"{words:,} words, normalised")
    print(f"one process{words / one_process:12,.0f} words/s")
    print(f"{options.workers} workers  {words / seconds:12,.0f} words/s, {one_process / seconds:.2f} x one process")
    print(f"worker hours for a billion words: {options.workers * seconds / words * 1e9 / 3600:.1f}")


if __name__ == "__main__":
    main()
