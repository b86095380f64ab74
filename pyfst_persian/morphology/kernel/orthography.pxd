cimport cython

cdef long long NOT_A_LETTER


@cython.final
cdef class Orthography:
    cdef const unsigned short[::1] shapes, first, read_cost, omit_cost
    cdef const unsigned char[::1] reads_as
    cdef const long long[::1] masks
    cdef long long last_omissible

    cdef void _check_shapes(self, long long symbol_count) except *
    cdef bint can_skip(self, long long typed) noexcept
