cimport cython

from ..tagging.kernel.dense cimport DenseRows
from ..tagging.kernel.rows cimport i64, mix, text_key
from ..tagging.tagger cimport Choice


@cython.final
cdef class Ezafe:
    cdef object grammar, status
    cdef readonly object spelling
    cdef DenseRows weights
    cdef set never, never_before
    cdef str tag_name
    cdef i64[::1] keys

    @cython.locals(choice=Choice, odds=i64, key=i64)
    cpdef void mark(self, list sentence)
    @cython.locals(choice=Choice)
    cpdef i64 status_at(self, list sentence, i64 place)
    cdef i64 _tag(self, list sentence, i64 place)
    cdef i64 _word(self, list sentence, i64 place)
    cdef i64 _lemma(self, list sentence, i64 place)
    cdef i64 _class(self, list sentence, i64 place)
    @cython.locals(choice=Choice, following=Choice, start=i64, end=i64)
    cdef void _fill(self, list sentence, i64 place)
    cdef bint _has_ezafe(self, list sentence, i64 place)


cdef Choice _at(list sentence, Py_ssize_t place)
