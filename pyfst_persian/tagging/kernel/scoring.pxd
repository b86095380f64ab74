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
    cdef i64[::1] rows, sums, stamps
    cdef i64 stamp

    @cython.locals(candidate=Candidate, reading=Reading, count=i64, end=i64)
    cpdef prepare(self, Form form)
    @cython.locals(candidate=Candidate)
    cpdef in_context(self, list sentence, i64 start, i64 end, Form form)
    @cython.final
    cdef inline i64 _score(self, Candidate candidate, i64 count) noexcept
    @cython.final
    cdef inline i64 _column(self, i64 column, i64 count) noexcept
    @cython.locals(total=i64, place=i64)
    @cython.final
    cdef inline i64 _sum(self, i64 column, i64 start, i64 end) noexcept


cpdef i64 prior_cost(Candidate candidate, Form form)
@cython.locals(candidate=Candidate, rival=Candidate, kept=list, best=i64, place=Py_ssize_t, index=Py_ssize_t)
cpdef void prune(Form form)
