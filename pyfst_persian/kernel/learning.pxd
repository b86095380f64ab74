cimport cython
from libc cimport math

from . cimport layout as at
from .inline cimport i64
from .trellis cimport Transitions, Trellis

cdef i64 MOST_TRIGRAM_STATES
cdef double LEAST_SLOPE


@cython.final
cdef class Learner:
    cdef readonly object row_of
    cdef const unsigned int[::1] keys
    cdef const int[::1] labels, sentences, tokens, candidates
    cdef int[::1] moves, places
    cdef i64[::1] slots
    cdef float[::1] weights, squares
    cdef double[::1] totals, slopes, move_slopes
    cdef i64 states, width, margin, dropout, histories, bigrams, size, mask, distinct, time, dice
    cdef double rate, inertia
    cdef bint soft
    cdef Transitions transitions
    cdef Trellis every, right

    @cython.locals(token=i64, base=i64)
    cdef void _place_keys(self, i64 least_count) except *
    @cython.locals(before=i64)
    cdef inline bint _shares_singles(self, i64 base) noexcept
    cdef inline i64 _slot(self, i64 key) noexcept
    cdef void _count(self, i64 start, i64 end, i64 width, i64 count) except *
    cpdef void restart(self) noexcept
    @cython.locals(slot=i64, first=i64, width=i64, cell=i64, place=i64, most=double)
    cpdef void forget(self, double least, double least_single) noexcept
    @cython.locals(token=i64)
    cpdef void learn(self, i64 sentence) except *
    @cython.locals(span=i64, place=i64, column=i64, candidate=i64, odds=double, singles=double, score=i64)
    cdef void _add_edges(self, i64 token, i64 position) except *
    cdef inline bint _counts(self, i64 place) noexcept
    @cython.locals(total=double)
    cdef double _sum(self, i64 span, i64 column) noexcept
    cdef void _add_edge(self, Trellis trellis, i64 position, i64 score, i64 candidate) except *
    cdef void _weigh(self, Trellis trellis, double sign) except *
    cdef i64 _move(self, i64 history, i64 state, double slope) noexcept
    @cython.locals(total=double)
    cdef void _update_moves(self) except *
    @cython.locals(span=i64, place=i64, candidate=i64, is_steep=bint, slope=double, shared=double, last=i64)
    cdef void _update(self, i64 token, i64 start) except *
    cdef void _change_all(self, i64 span, i64 column, double slope) noexcept
    @cython.locals(change=double)
    cdef inline void _change(self, i64 cell, double slope) noexcept
    @cython.locals(slot=i64, rows=dict)
    cpdef dict average_rows(self, i64 least, bint single)
    @cython.locals(weight=double)
    cdef Py_ssize_t _average(self, i64 cell) except? -1
