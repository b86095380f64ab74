cimport cython

from ..morphology.readings cimport without_gaps
from ..tagging.kernel.rows cimport i64, mix, text_key
from ..tagging.tagger cimport Choice

cdef i64 WINDOW, FARTHEST


@cython.final
cdef class Context:
    cdef readonly list words, lemmas, tags
    cdef list word_keys, lemma_keys

    @cython.locals(at=i64, other=i64, kind=i64, words=list, lemmas=list)
    cpdef list keys(self, i64 token)


cdef i64 _nearest_kind(i64 distance) noexcept
