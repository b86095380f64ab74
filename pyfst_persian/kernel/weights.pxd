cimport cython

from .inline cimport i64, mix, prefetch_long, prefetch_short

cdef i64 EMPTY, PAYLOAD, OFFSET


@cython.locals(key=i64)
cpdef i64 text_key(str text)


@cython.final
cdef class Rows:
    cdef const unsigned int[::1] bucket, keys, first
    cdef const unsigned short[::1] column
    cdef const short[::1] value
    cdef i64 shift

    cdef bint _is_sound(self, i64 width)
    @cython.locals(bucket=i64, row=i64)
    cpdef i64 find(self, i64 key) noexcept
    cdef i64 start(self, i64 row) noexcept
    cdef i64 end(self, i64 row) noexcept
    @cython.locals(place=i64, total=i64)
    cdef i64 total(self, i64 row) noexcept
    @cython.locals(place=i64)
    cpdef i64 cell(self, i64 key, i64 column) noexcept


@cython.final
cdef class Weights:
    cdef readonly i64 width, skipped
    cdef i64 homes
    cdef i64[::1] slots
    cdef unsigned short[::1] filter
    cdef short[::1] values

    @cython.locals(key=i64, slot=i64, number=i64)
    cdef void _index(self, Rows rows)
    @cython.locals(place=i64, column=i64)
    cdef void _spread(self, Rows rows, i64 gap, i64 gap_end)
    @cython.locals(least=i64, slot=i64, number=i64)
    cdef inline i64 find(self, i64 key) noexcept
    cpdef bint has(self, i64 key) noexcept
    @cython.locals(key=i64, bits=i64, kept=i64, size=i64)
    cdef inline i64 sift(self, i64[::1] keys, i64 count) noexcept
    @cython.locals(found=i64, row=i64)
    cdef i64 locate(self, i64[::1] keys, i64 count) noexcept
    @cython.locals(total=i64, number=i64, place=i64)
    cpdef i64 total(self, i64[::1] keys, i64 count) noexcept


cdef i64 _filter_bits(i64 key) noexcept
