cimport cython

from .text cimport Alphabet
from .transducer cimport Transducer, i64

cdef i64 HALF


@cython.final
cdef class Lexicon:
    cdef Transducer transducer
    cdef Alphabet alphabet
    cdef const unsigned short[::1] lower_ahead, second_ahead, upper_ahead
    cdef const i64[::1] lower_masks, second_masks, upper_masks
    cdef unsigned int[::1] arcs
    cdef i64 entrance, affix_boundary, clitic_boundary, word_break
    cdef bint stems_as_typed

    @cython.locals(arc=i64, state=i64, first=i64, count=i64)
    cdef void _pack(self, str name) except *
