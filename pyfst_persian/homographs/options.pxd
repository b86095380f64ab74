cimport cython

from ..morphology.readings cimport without_gaps
from ..tagging.kernel.forms cimport Form, Reading
from ..tagging.kernel.signatures cimport Signature

cdef long long BEAM
cdef dict _SHORT_VOWELS


@cython.final
@cython.no_gc
cdef class Option:
    cdef readonly str pron, vowelled, gloss, sense
    cdef readonly tuple classes
    cdef readonly double prior
    cdef readonly object entry
    cdef readonly bint is_listed
    cdef readonly list readings


@cython.locals(place=Py_ssize_t)
cpdef str same_sound(str pron)
cpdef bint has_marks(str text)
cpdef str without_marks(str text)
@cython.locals(reading=Reading, option=Option, options=list)
cpdef list options_of(Form form, lists)
@cython.locals(other=Option)
cdef void _merge(Option option, Reading reading, list options)
@cython.locals(option=Option)
cdef Option _listed(entry, sense, Form form)
@cython.locals(stem=str, is_bare=bint)
cdef bint _fits(Reading reading, entry, sense)
@cython.locals(signature=Signature, morphs=list, place=Py_ssize_t, option=Option, stems=list, silent=str)
cdef list _composed(Reading reading, lists)
cdef list _nominal_stems(entry, str upos)
@cython.locals(place=Py_ssize_t, morph=str, sound=str)
cdef bint _add_affixes(Option option, list morphs, Py_ssize_t stem, dict affixes)
