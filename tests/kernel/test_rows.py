import random

import pytest

from pyfst_persian.kernel.weights import Rows, pack_rows


@pytest.mark.parametrize("count", [0, 1, 500])
def test_rows_come_back_as_they_were_packed(count):
    dice = random.Random(count)
    table = {dice.getrandbits(32): {dice.randrange(9): dice.randint(-999, 999) for _ in "abc"} for _ in range(count)}
    rows = Rows(pack_rows("t", table), "t", 9)
    assert {key: rows.row(key) for key in table} == table
    assert (rows.find(7), rows.cell(7, 0)) == (-1, 0)


def test_large_values_are_clipped():
    assert Rows(pack_rows("t", {1: {0: 10**6, 1: -(10**6)}}), "t", 2).row(1) == {0: 32767, 1: -32767}


@pytest.mark.parametrize("part", ["bucket", "first", "column"])
def test_a_pointer_out_of_range_is_refused(part):
    arrays = pack_rows("t", {1: {0: 5}})
    arrays[f"t.{part}"][-1] = 99
    with pytest.raises(ValueError, match="does not exist"):
        Rows(arrays, "t", 2)
