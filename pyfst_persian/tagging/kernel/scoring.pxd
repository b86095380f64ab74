cimport cython

from .context cimport context_keys
from .forms cimport Candidate, Form
from .rows cimport Rows, i64

cdef i64 MOST_CANDIDATES


cdef class Scorer:
    cpdef prepare(self, Form form)
    @cython.locals(candidate=Candidate)
    cpdef list in_context(self, list forms, i64 start, i64 end, Form form)


cdef class LinearScorer(Scorer):
    cdef Rows weights
    cdef int[::1] sums
    cdef i64[::1] keys

    @cython.locals(candidate=Candidate, score=i64)
    cpdef prepare(self, Form form)
    @cython.locals(candidate=Candidate)
    cpdef list in_context(self, list forms, i64 start, i64 end, Form form)
    cdef void _clear(self) noexcept


cpdef i64 prior_cost(Candidate candidate, Form form)
@cython.locals(candidate=Candidate, rival=Candidate, kept=list)
cpdef void prune(Form form)
