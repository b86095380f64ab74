cimport cython

@cython.locals(place=Py_ssize_t)
cpdef list token_spans(str text)
@cython.locals(start=Py_ssize_t, end=Py_ssize_t, length=Py_ssize_t)
cpdef list token_bounds(str text)
cdef bint _is_letter(Py_UCS4 character) noexcept
@cython.locals(is_last=bint)
cdef bint _is_mark(str text, Py_ssize_t place) noexcept
