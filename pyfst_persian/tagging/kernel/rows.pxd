cimport cython

from .mixing cimport mix

ctypedef long long i64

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
