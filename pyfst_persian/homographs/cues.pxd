cimport cython

from ..morphology.readings cimport without_gaps
from ..tagging.kernel.mixing cimport mix
from ..tagging.kernel.rows cimport i64, text_key
from .sentence cimport FlatSentence

cdef i64 WINDOW, FARTHEST, MARGIN, EDGE_KEY, FIELDS, TWO_BEFORE, TWO_AFTER, AROUND, BEFORE, AFTER, NEAR, ANYWHERE


@cython.final
cdef class CueTable:
    cdef list texts
    cdef double[::1] votes
    cdef i64 mask, size, count, matches
    cdef int[::1] slots, found
    cdef unsigned char[::1] filter
    cdef unsigned int[::1] cues

    @cython.locals(text=str, start=Py_ssize_t, place=Py_ssize_t, key=i64, word=i64)
    cdef void _add_row(self, i64 row)
    @cython.locals(slot=i64, key=i64, bit=i64)
    cdef void _add(self, i64 start, i64 word, i64 row, i64 offset) noexcept
    @cython.locals(at=i64, before=i64, after=i64, other=i64, lemma=i64, word=i64, kind=i64)
    cdef i64 match(self, FlatSentence sentence, i64 place)
    cdef inline i64 _has(self, i64 start, i64 word) noexcept
    @cython.locals(key=i64, slot=i64, cue=i64)
    cdef inline void _offer(self, i64 start, i64 word) noexcept
    cdef i64 option(self, i64 cue) noexcept
    cdef double weight(self, i64 cue) noexcept
    cdef str text(self, i64 cue)


cdef i64 _bit(i64 start, i64 word) noexcept
@cython.locals(first=Py_UCS4, second=Py_UCS4)
cdef i64 _kind(str text, Py_ssize_t start)
