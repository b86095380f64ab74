cimport cython

from .text cimport Alphabet
from .transducer cimport Transducer, i64


@cython.final
cdef class Lexicon:
    cdef Transducer transducer
    cdef Alphabet alphabet
    cdef const unsigned short[::1] lower_ahead, second_ahead, upper_ahead
    cdef const i64[::1] lower_masks, second_masks, upper_masks
    cdef i64 affix_boundary, clitic_boundary, word_break
    cdef bint stems_as_typed
