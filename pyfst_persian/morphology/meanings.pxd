cimport cython


@cython.final
cdef class Meaning:
    cdef readonly bint informal, derived, styled
    cdef readonly str essence, standard, upos
    cdef readonly tuple tags, clitics
    cdef readonly object feats, host_feats
    cdef dict fields

    cpdef dict blank_fields(self)
