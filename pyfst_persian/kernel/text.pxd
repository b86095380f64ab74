cimport cython

from . cimport layout as at
from .inline cimport i64, mix
from .words cimport Sentence, Words

cdef i64 PAIR_SLOTS


@cython.final
cdef class Tokenizer:
    cdef const unsigned char[::1] classes
    cdef object search
    cdef str after_stop
    cdef i64 modifier

    @cython.locals(start=i64, end=i64, is_ended=bint)
    cpdef list bounds(self, str text)
    @cython.locals(start=i64)
    cpdef dict others(self, str text, list bounds)
    @cython.locals(code=i64)
    cdef inline Py_ssize_t _class(self, str text, i64 place) except -1
    cdef bint _is_mark(self, str text, i64 place) except -1


@cython.final
cdef class Screen:
    cdef object test
    cdef i64[::1] slots
    cdef i64 count

    @cython.locals(first=i64)
    cpdef bint finds(self, str text) except -1
    @cython.locals(pair=i64, slot=i64)
    cdef inline bint passes(self, i64 first, i64 second) except -1
    @cython.locals(answer=bint, place=i64)
    cdef bint _learn(self, i64 first, i64 second, i64 slot) except -1


@cython.final
cdef class Output:
    cdef object make, options
    cdef bytes flag_note, touch_note
    cdef unsigned char[::1] buffer
    cdef i64 size, number

    @cython.locals(place=i64, start=i64, end=i64, text=str)
    cpdef bint is_plain(self, Sentence sentence, Screen fusing) except -1
    @cython.locals(place=i64, base=i64, following=i64, touches=bint, pattern=bytes, note=bytes)
    cpdef bytes write(self, Sentence sentence, dict patterns, list touching)
    @cython.locals(byte=cython.uchar, is_span=bint, longest=i64)
    cdef void _fill(self, bytes pattern, i64 flag, bytes option_note, bint touches) except *
    cdef inline void _put(self, i64 byte) noexcept
    @cython.locals(byte=cython.uchar)
    cdef inline void _put_all(self, bytes note) except *
    cdef void _put_number(self, i64 number) noexcept
