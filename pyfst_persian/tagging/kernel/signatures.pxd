cimport cython

from .rows cimport i64, text_key


@cython.final
cdef class Signature:
    cdef readonly object meaning
    cdef readonly str upos, lead, tail, tense
    cdef readonly tuple before, after
    cdef readonly bint informal, is_verb_form, has_copula, has_ezafe, is_standard
    cdef readonly i64 kind, upos_bit, upos_key, class_key, tags_key
    cdef public object inventory, roles


@cython.final
cdef class Role:
    cdef readonly i64 tag, kind, only_state, upos_number, upos_bit, upos_key
    cdef readonly tuple label
    cdef readonly str upos
    cdef public object columns

    cdef bint same_states(self, Role other)


cpdef i64 upos_number(str upos)
