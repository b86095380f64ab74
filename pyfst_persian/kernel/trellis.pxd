cimport cython
from libc cimport math

from . cimport layout as at
from .inline cimport i64

cdef i64 EDGE, MOST_HYPOTHESES
cdef double NEGLIGIBLE


@cython.final
cdef class Transitions:
    cdef readonly i64 states
    cdef const unsigned int[::1] row_of
    cdef const int[::1] scores

    cpdef i64 score(self, i64 before_last, i64 last, i64 state) noexcept


@cython.final
cdef class Trellis:
    cdef readonly double log_likelihood
    cdef i64 edges, hypotheses, steps, length, reached_before_last, reached_last
    cdef i64[::1] start, end, score, item, first_state, before_last, last, edge, back, best, states, first, path
    cdef i64[::1] step_edge, step_source, step_target
    cdef double[::1] step_share, share, forward, backward

    cpdef void clear(self) noexcept
    cdef void begin(self, i64 start, i64 end, i64 score, i64 item) except *
    cdef void through(self, i64 state) except *
    cdef void decode(self, Transitions transitions) except *
    @cython.locals(score=double)
    cdef void weigh(self, Transitions transitions) except *
    cdef void trust_best(self) except *
    cdef void _forget_shares(self) except *
    cdef void _add_step(self, i64 edge, i64 source, i64 target, double share) except *
    cdef inline i64 _cross(self, Transitions transitions, i64 source, i64 edge) noexcept
    cdef i64 _closing(self, Transitions transitions, i64 hypothesis) noexcept
    cdef inline i64 _hypothesis(self, i64 position, i64 stop) noexcept
    cdef Py_ssize_t _new_hypothesis(self) except -1


cdef double _log_sum(double one, double other) noexcept
