cimport cython

from .rows cimport i64, mix, text_key
from .signatures cimport Signature

cdef i64 STEP


@cython.final
@cython.no_gc
cdef class Reading:
    cdef readonly tuple path
    cdef readonly str lemma
    cdef readonly Signature signature
    cdef readonly i64 cost, via, lemma_key


@cython.final
@cython.no_gc
cdef class Candidate:
    cdef readonly Reading reading
    cdef readonly tuple label
    cdef readonly i64 tag, kind
    cdef public i64 score, upos_key
    cdef public str upos
    cdef public object output, described

    @cython.locals(behind=i64)
    cpdef list keys(self, Form form)


@cython.final
@cython.no_gc
cdef class Form:
    cdef readonly str text, spelling
    cdef readonly list readings
    cdef public list candidates, pieces
    cdef readonly i64 word, ending, least_cost, best, lemma, classes, tags
    cdef public i64 cut_odds, cluster, group, usage, lemma_usage
    cdef readonly bint informal
    cdef public bint may_lead, may_follow, is_prefix, is_suffix

    @cython.locals(reading=Reading, likely=i64)
    cdef void _describe(self, Reading best)
    @cython.locals(reading=Reading, suffix=i64, prefix=i64, seen=i64, size=Py_ssize_t)
    cpdef list keys(self)
