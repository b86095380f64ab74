cimport cython

from ...morphology.meanings cimport Meaning
from .rows cimport i64, text_key


@cython.final
cdef class Signature:
    cdef readonly unsigned int upos_key, class_key, tags_key
    cdef readonly int kind, upos_bit
    cdef readonly bint informal, is_verb_form, has_clitics, has_copula, has_ezafe, is_standard
    cdef readonly Meaning meaning
    cdef readonly str upos, lead, tail, tense
    cdef readonly tuple before, after
    cdef public object inventory, roles


@cython.final
cdef class Role:
    cdef readonly int tag, kind, only_state, upos_number, upos_bit
    cdef readonly unsigned int upos_key
    cdef readonly tuple label
    cdef readonly str upos
    cdef public object columns

    cdef bint same_states(self, Role other)


cpdef i64 upos_number(str upos)
