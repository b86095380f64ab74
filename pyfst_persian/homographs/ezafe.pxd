cimport cython

from ..tagging.kernel.dense cimport DenseRows
from ..tagging.kernel.forms cimport Candidate
from ..tagging.kernel.rows cimport i64, mix
from ..tagging.tagger cimport Choice

cdef i64 MARGIN
cdef frozenset _NEVER_TAGS, _NEVER_BEFORE


@cython.final
cdef class Ezafe:
    cdef object grammar, status
    cdef readonly object spelling
    cdef DenseRows weights
    cdef str tag_name
    cdef i64[::1] keys, tags, words, lemmas, classes, marked, closed

    @cython.locals(choice=Choice, odds=i64, key=i64)
    cpdef void mark(self, list sentence)
    @cython.locals(choice=Choice)
    cpdef i64 status_at(self, list sentence, i64 place)
    @cython.locals(choice=Choice, candidate=Candidate, place=Py_ssize_t)
    cdef void _gather(self, list sentence)
    @cython.locals(choice=Choice, following=Choice, at=i64, start=i64, end=i64)
    cdef void _fill(self, list sentence, i64 place)
