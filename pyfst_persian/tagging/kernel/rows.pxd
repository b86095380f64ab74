cimport cython

ctypedef long long i64

cdef i64 MASK

cpdef i64 mix(i64 key, i64 value) noexcept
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
    @cython.locals(place=i64)
    cpdef i64 cell(self, i64 key, i64 column) noexcept
