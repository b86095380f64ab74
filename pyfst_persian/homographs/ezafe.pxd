cimport cython

from ..tagging.kernel.dense cimport KeyTable
from ..tagging.kernel.forms cimport Reading
from ..tagging.kernel.mixing cimport mix
from ..tagging.kernel.rows cimport i64
from ..tagging.kernel.signatures cimport Signature
from ..tagging.tagger cimport Choice
from .sentence cimport FlatSentence

cdef i64 MARGIN, NEVER_TAGS, NEVER_BEFORE, _NEVER, _MAYBE, _WRITTEN


@cython.final
cdef class Ezafe:
    cdef object grammar
    cdef KeyTable weights
    cdef str tag_name
    cdef tuple glides_after
    cdef i64[::1] keys
    cdef FlatSentence flat

    @cython.locals(choice=Choice, status=i64)
    cpdef void mark(self, list sentence)
    @cython.locals(choice=Choice, signature=Signature)
    cpdef i64 status_at(self, list sentence, i64 place)
    cpdef str spelling(self, Reading reading)
    @cython.locals(morphemes=str)
    cdef str _written(self, Reading reading)
    cdef bint _is_unseen(self, Reading reading)
    @cython.locals(choice=Choice, following=Choice, flat=FlatSentence, at=i64, start=i64, end=i64)
    cdef void _fill(self, list sentence, i64 place)
