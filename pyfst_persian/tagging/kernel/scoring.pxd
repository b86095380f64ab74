cimport cython

from .context cimport context_keys
from .dense cimport DenseRows
from .forms cimport Candidate, Form, Reading
from .rows cimport i64

cdef i64 MOST_CANDIDATES, MOST_KEYS


cdef class Scorer:
    cpdef prepare(self, Form form)
    @cython.locals(candidate=Candidate)
    cpdef list in_context(self, list forms, i64 start, i64 end, Form form)


cdef class LinearScorer(Scorer):
    cdef DenseRows weights
    cdef i64[::1] keys, starts
    cdef i64 count

    @cython.locals(candidate=Candidate, reading=Reading, score=i64, start=i64, own=list)
    cpdef prepare(self, Form form)
    @cython.locals(candidate=Candidate)
    cpdef list in_context(self, list forms, i64 start, i64 end, Form form)
    @cython.locals(total=i64, place=i64)
    cdef i64 _sum(self, Candidate candidate) noexcept


cpdef i64 prior_cost(Candidate candidate, Form form)
@cython.locals(candidate=Candidate, rival=Candidate, kept=list, least=i64, place=Py_ssize_t, index=Py_ssize_t)
cpdef void prune(Form form)
