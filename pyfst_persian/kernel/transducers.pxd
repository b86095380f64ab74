cimport cython

from . cimport layout
from .inline cimport i64

cdef i64 CAPACITY, LONGEST_RUN, HALF


@cython.final
cdef class Transducer:
    cdef const unsigned int[::1] first, target
    cdef const unsigned short[::1] final, cost
    cdef const unsigned char[::1] lower, upper

    cdef void _check_references(self, str name, i64 states, i64 arcs, i64 symbol_count) except *
    cdef i64 find(self, i64 state, i64 symbol) noexcept


@cython.final
cdef class Alphabet:
    cdef const unsigned char[::1] spelling
    cdef int[::1] start


@cython.final
cdef class Text:
    cdef bytearray buffer
    cdef unsigned char[::1] view
    cdef i64 start

    @cython.locals(first=i64, size=i64, place=i64)
    cdef void prepend(self, Alphabet alphabet, i64 code) noexcept
    cdef void prepend_unit(self, i64 unit) noexcept
    cdef str take(self)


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


@cython.final
cdef class Orthography:
    cdef const unsigned short[::1] shapes, first, read_cost, omit_cost
    cdef const unsigned char[::1] reads_as, can_skip
    cdef const i64[::1] masks
    cdef i64 last_omissible

    cdef void _check_shapes(self, i64 symbol_count) except *


@cython.final
cdef class Lattice:
    cdef i64 nodes, arcs
    cdef int[::1] first, final, offset, symbol, cost, target, source, state, newest, older
    cdef i64[::1] via

    @cython.locals(code=i64, packed=i64)
    cdef bint spell(self, str word, Orthography orthography, i64 shortening) except -1
    @cython.locals(node=i64)
    cdef void rewrite(self, Lattice source, Transducer fst, i64 bit, i64 factor) noexcept
    cdef void _follow(self, Lattice source, Transducer fst, i64 state, i64 edge, i64 then, i64 bit, i64 factor) noexcept
    @cython.locals(node=i64)
    cdef i64 _node(self, Lattice source, i64 before, i64 state) noexcept
    cdef void _add(self, i64 symbol, i64 cost, i64 via, i64 target) noexcept
