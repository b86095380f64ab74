cimport cython

from . cimport layout
from .inline cimport i64
from .transducers cimport Alphabet, Text, Transducer

cdef i64 MAX_STEPS, LONGEST_TEXT, FAR


@cython.final
cdef class BestPath:
    cdef Transducer fst
    cdef Alphabet alphabet
    cdef Text text
    cdef dict codes
    cdef int[::1] state, cost, parent, written, latest
    cdef i64 beam, steps, layer, limit
    cdef readonly i64 reached

    @cython.locals(symbol=i64, first=i64, limit=i64, step=i64, best=i64, least=i64, final=i64)
    cpdef object run(self, str text)
    @cython.locals(step=i64)
    cdef void _close(self) noexcept
    @cython.locals(state=i64, arc=i64)
    cdef void _follow(self, i64 step, i64 symbol) noexcept
    @cython.locals(rival=i64, step=i64)
    cdef void _reach(self, i64 state, i64 cost, i64 parent, i64 written) noexcept
