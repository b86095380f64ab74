cimport cython

from ..tagging.tagger cimport Choice

@cython.locals(choice=Choice, end=Py_ssize_t)
cpdef bint is_plain(str text, list choices)
@cython.locals(choice=Choice, following=Choice, gap=str, is_last=bint, ends_text=bint)
cpdef list edges_of(str text, list choices, bint spaced)
cpdef bint has_space(str text)
