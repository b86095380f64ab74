cimport cython

from .rows cimport Rows, i64


@cython.final
cdef class DenseRows:
    cdef i64 width, shift, mask
    cdef i64[::1] slots
    cdef short[::1] values

    @cython.locals(bits=i64, key=i64, slot=i64, place=i64)
    cdef void _fill(self, Rows rows)
    cdef i64 start(self, i64 key) noexcept
    cdef i64 cell(self, i64 key, i64 column) noexcept
