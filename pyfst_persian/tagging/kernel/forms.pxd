cimport cython

from ...prefetching cimport prefetch_fields, prefetch_item, prefetch_place
from .mixing cimport mix
from .rows cimport i64, text_key
from .signatures cimport Role, Signature

cdef i64 STEP


@cython.final
@cython.no_gc
cdef class Reading:
    # The first two are fetched ahead.
    cdef readonly Signature signature
    cdef readonly str morphemes
    cdef readonly unsigned int lemma_key, exact_lemma_key
    cdef readonly int cost, via
    cdef readonly str lemma
    cdef readonly tuple cuts
    cdef public str ezafe


@cython.locals(reading=Reading, key=i64, exact=i64)
cpdef Reading new_reading(str lemma, str morphemes, tuple cuts, Signature signature, i64 cost, i64 via)


@cython.final
@cython.no_gc
cdef class Candidate:
    # The first three are fetched ahead.
    cdef readonly Reading reading
    cdef readonly Role role
    cdef public object output
    cdef public int score, in_context
    cdef readonly unsigned short tag, kind
    cdef readonly int only_state


@cython.locals(candidate=Candidate)
cpdef Candidate new_candidate(Reading reading, Role role)


@cython.final
@cython.no_gc
cdef class Form:
    # The first two are fetched ahead, and what every token needs follows within two cache lines.
    cdef public list candidates
    cdef public object ways, decider
    cdef readonly str text
    cdef public tuple pieces
    cdef readonly unsigned int word, ending, best, lemma, classes, tags
    cdef readonly int least_cost
    cdef public short cluster, group, usage, lemma_usage, uses
    cdef readonly char informal, ends_in_ezafe
    cdef public char may_lead, may_follow, is_prefix, is_suffix
    cdef public int cut_odds
    cdef readonly str spelling
    cdef readonly list readings

    cdef void _start(self, str text, str spelling, list readings)
    @cython.locals(reading=Reading, likely=i64)
    cdef void _describe(self, Reading best)
    @cython.locals(reading=Reading, suffix=i64, prefix=i64, seen=i64, size=Py_ssize_t, count=i64)
    cpdef i64 word_keys(self, i64[::1] keys)
    @cython.locals(behind=i64)
    cpdef void reading_keys(self, Reading reading, i64[::1] keys, i64 start)


@cython.locals(form=Form)
cpdef void expect_candidates(list forms)
cdef bint _ends_in_ezafe(str text)
cdef bint _has_half_space(str text)
