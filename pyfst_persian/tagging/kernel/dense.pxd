cimport cython

from ...prefetching cimport prefetch_long, prefetch_short
from .rows cimport Rows, i64

cdef i64 EMPTY, PAYLOAD, OFFSET


@cython.final
cdef class KeyTable:
    cdef i64 homes
    cdef i64[::1] slots
    cdef unsigned short[::1] filter

    @cython.locals(key=i64, slot=i64, number=i64)
    cdef void _fill(self, Rows rows, bint of_values)
    @cython.locals(least=i64, slot=i64, number=i64)
    cdef inline i64 find(self, i64 key) noexcept
    @cython.locals(key=i64, bits=i64, kept=i64, size=i64)
    cdef i64 sift(self, i64[::1] keys, i64 start, i64 end) noexcept
    cpdef bint has(self, i64 key)
    @cython.locals(total=i64, number=i64, place=i64)
    cpdef i64 total(self, i64[::1] keys, i64 count)


@cython.final
cdef class DenseRows:
    cdef KeyTable table
    cdef readonly i64 width, skipped
    cdef short[::1] values

    @cython.locals(place=i64, column=i64)
    cdef void _fill(self, Rows rows, i64 gap, i64 gap_end)
    @cython.locals(found=i64, row=i64)
    cdef i64 locate(self, i64[::1] keys, i64 start, i64 end) noexcept


cdef i64 _filter_bits(i64 key) noexcept
