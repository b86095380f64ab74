cimport cython

from .transducer cimport i64

cdef i64 CAPACITY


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
    cdef str take(self)
