cimport cython

from .rows cimport i64

cdef i64 EDGE, MOST_HYPOTHESES


@cython.final
cdef class Transitions:
    cdef readonly i64 states
    cdef const unsigned int[::1] row_of
    cdef const int[::1] scores

    cpdef i64 score(self, i64 before_last, i64 last, i64 state) noexcept


@cython.final
cdef class Trellis:
    cdef readonly i64 edges
    cdef readonly double log_likelihood
    cdef i64 hypotheses, reached_before_last, reached_last
    cdef dict labels
    cdef int[::1] start, end, only_state, first, before_last, last, edge, back
    cdef i64[::1] score, best

    cpdef void clear(self)
    cpdef void add(self, i64 start, i64 end, tuple label, i64 score)
    cdef void add_state(self, i64 start, i64 end, i64 state, i64 score)
    @cython.locals(winner=i64, target=i64, source=i64, score=i64)
    cpdef list viterbi(self, Transitions transitions)
    @cython.locals(forward="double[::1]", backward="double[::1]", edge=i64, source=i64, target=i64, score=double)
    cpdef list posteriors(self, Transitions transitions)
    @cython.locals(label=tuple, state=i64, last=i64, before_last=i64)
    cdef i64 _cross(self, Transitions transitions, i64 source, i64 edge)
    cdef i64 _closing(self, Transitions transitions, i64 hypothesis) noexcept
    cdef i64 _hypothesis(self, i64 position, i64 stop) noexcept
    cdef i64 _new_hypothesis(self)


cdef double _log_sum(double one, double other)
