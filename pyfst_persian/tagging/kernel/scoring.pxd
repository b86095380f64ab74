cimport cython

from .context cimport context_keys
from .dense cimport DenseRows
from .forms cimport Candidate, Form, Reading
from .rows cimport i64

cdef i64 BEAM, MOST_CANDIDATES, CONTEXT_KEYS, READING_KEYS


cdef class Scorer:
    cpdef prepare(self, Form form)
    @cython.locals(candidate=Candidate)
    cpdef in_context(self, list sentence, i64 start, i64 end, Form form)


cdef class LinearScorer(Scorer):
    cdef DenseRows weights
    cdef i64[::1] rows

    @cython.locals(candidate=Candidate, reading=Reading, score=i64, count=i64, place=i64)
    cpdef prepare(self, Form form)
    @cython.locals(candidate=Candidate)
    cpdef in_context(self, list sentence, i64 start, i64 end, Form form)
    @cython.locals(total=i64, place=i64, tag=i64, kind=i64)
    @cython.final
    cdef i64 _sum(self, Candidate candidate, i64 count) noexcept


cpdef i64 prior_cost(Candidate candidate, Form form)
@cython.locals(candidate=Candidate, rival=Candidate, kept=list, best=i64, place=Py_ssize_t, index=Py_ssize_t)
cpdef void prune(Form form)
