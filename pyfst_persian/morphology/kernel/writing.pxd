cimport cython

from .lexicon cimport Lexicon
from .text cimport Text
from .transducer cimport i64

cdef i64 END_BIT, EPSILON, NEVER, MAX_DEPTH, MAX_VISITS


@cython.final
cdef class Writer:
    cdef dict codes
    cdef int[::1] prefix, arcs
    cdef i64[::1] bits, needed
    cdef Text text
    cdef bytes free
    cdef i64 length, visits

    cpdef list run(self, Lexicon lexicon, str tags, bytes free)
    @cython.locals(start=i64, end=i64)
    cdef bint _encode(self, str tags) except -1
    @cython.locals(wanted=i64, symbol=i64, choices=i64, arc=i64, then=i64, done=bint)
    cdef void _visit(self, Lexicon lexicon, i64 state, i64 matched, i64 depth, i64 cost, list found) except *
    @cython.locals(added=i64, place=i64)
    cdef tuple _path(self, Lexicon lexicon, i64 depth, i64 cost)
