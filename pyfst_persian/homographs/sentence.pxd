cimport cython

from ..tagging.kernel.forms cimport Reading
from ..tagging.kernel.mixing cimport mix
from ..tagging.kernel.rows cimport i64
from ..tagging.kernel.signatures cimport Role
from ..tagging.tagger cimport Choice

cdef i64 MARGIN


@cython.final
cdef class FlatSentence:
    cdef i64 size
    cdef i64[::1] tags, bits, words, lemmas, classes, marked

    @cython.locals(place=i64, at=i64)
    cdef void fill(self, list sentence)
    @cython.locals(at=i64, role=Role, reading=Reading)
    cdef void update(self, i64 place, Choice choice)
