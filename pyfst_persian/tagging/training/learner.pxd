cimport cython

from ..kernel.rows cimport i64
from ..kernel.trellis cimport Transitions, Trellis


@cython.final
cdef class Item:
    cdef int[::1] rows, tag, kind, prior, own_rows, right
    cdef i64 own
    cdef readonly list labels


@cython.final
cdef class Learner:
    cdef i64 states, width, step, margin, histories, time, dice
    cdef readonly object row_of
    cdef int[::1] moves, weights
    cdef i64[::1] move_totals, totals
    cdef Transitions transitions
    cdef Trellis trellis, gold_trellis

    @cython.locals(cell=i64)
    cpdef void restart(self)
    @cython.locals(item=Item, candidate=i64, score=i64, wrong=bint)
    cpdef void learn(self, list sentence, i64 dropout)
    @cython.locals(score=i64, start=i64, place=i64)
    cdef i64 _score(self, Item item, i64 candidate, i64 dropout) noexcept
    cdef void _update(self, Item item, i64 candidate, i64 change) noexcept
    cdef void _change(self, i64 cell, i64 change) noexcept
    @cython.locals(state=i64, last=i64, before_last=i64, history=i64, amount=i64, own=i64)
    cdef void _update_moves(self, list sentence, list path, i64 change)
    @cython.locals(weight=i64)
    cpdef dict average_row(self, i64 row, i64 least)
    @cython.locals(share=i64)
    cdef i64 _average(self, i64 weight, i64 total) noexcept
