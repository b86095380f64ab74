import math

import pytest

from pyfst_persian.morphology.grammar import load
from pyfst_persian.storage.container import SHIPPED
from tools.variant_costs import Speller, tally


def test_a_rule_is_applied_once_at_each_place():
    assert set(Speller(load(SHIPPED), "homophone.T").misspellings("تخت")) == {"طخت", "تخط"}


def test_a_cost_is_uses_over_opportunities():
    # حیاط is a word, so the 50 of حیات offer no opportunity that could be seen.
    tallies = tally(load(SHIPPED), "homophone", {"تماس": 97, "حیات": 50}, {"طماس": 2, "حیاط": 9})
    (entry,) = [entry for (rule, _), entry in tallies.items() if rule == "T"]
    assert (entry.uses, entry.opportunities) == (2, 99)
    assert entry.cost == pytest.approx(-math.log(2.5 / 100))
