cimport cython

from . cimport layout
from .inline cimport i64
from .transducers cimport Lexicon, Text

cdef i64 MAX_DEPTH, MAX_VISITS, HASH_MASK, SILENT, DERIVED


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


@cython.final
cdef class Sieve:
    cdef dict kinds
    cdef i64 gap, essence, lemmas
    cdef bint is_derived

    @cython.locals(path=tuple)
    cpdef list distinct(self, list paths)
    @cython.locals(tag=i64, code=i64)
    cdef void _read(self, str tags) except *
    @cython.locals(kind=i64)
    cdef void _end_tag(self, i64 tag) except *


cdef i64 _extend(i64 key, i64 value) noexcept
