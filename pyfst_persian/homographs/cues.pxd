cimport cython

from ..morphology.readings cimport without_gaps
from ..tagging.kernel.rows cimport i64, mix, text_key
from ..tagging.tagger cimport Choice

cdef i64 WINDOW, FARTHEST, EDGE_KEY, FILTER_BITS

@cython.locals(key=i64, kind=i64, word=str)
cpdef i64 cue_key(str text)


@cython.final
cdef class CueFilter:
    cdef unsigned char[::1] bits

    cdef void _admit(self, i64 key)
    cdef void offer(self, i64 key, list found)
    @cython.locals(choice=Choice, other=i64, kind=i64, nearest=i64, tag=i64, lemma=i64, word=i64, before=i64, after=i64)
    cpdef list keys(self, list sentence, i64 at)


@cython.locals(choice=Choice)
cdef i64 _word(list sentence, i64 place)
cdef i64 _nearest_kind(i64 distance) noexcept
