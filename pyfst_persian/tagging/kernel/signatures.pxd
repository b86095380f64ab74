cimport cython

from .rows cimport i64, text_key


@cython.final
cdef class Signature:
    cdef readonly object meaning
    cdef readonly str upos
    cdef readonly tuple before, after
    cdef readonly bint informal
    cdef readonly i64 kind, upos_bit, upos_key, class_key, tags_key
