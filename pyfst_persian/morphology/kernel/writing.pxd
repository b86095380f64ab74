cimport cython

from .search cimport Lexicon
from .transducer cimport i64

cdef i64 EPSILON, NEVER, MAX_DEPTH, MAX_VISITS


@cython.final
cdef class Writer:
    cdef Lexicon lexicon
    cdef bytes prefix, free
    cdef list arcs, found
    cdef i64 visits

    cpdef list run(self)
    @cython.locals(wanted=i64, symbol=i64)
    cdef void _visit(self, i64 state, i64 matched, i64 depth, i64 cost) except *
    @cython.locals(arc=i64)
    cdef void _record(self, i64 depth, i64 cost) except *
