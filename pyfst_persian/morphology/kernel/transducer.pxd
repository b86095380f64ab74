cimport cython

ctypedef long long i64


@cython.final
cdef class Transducer:
    cdef const unsigned int[::1] first, target
    cdef const unsigned short[::1] final, cost
    cdef const unsigned char[::1] lower, upper

    cdef void _check_references(self, str name, long long states, long long arcs, long long symbol_count) except *
    cdef long long find(self, long long state, long long symbol) noexcept
