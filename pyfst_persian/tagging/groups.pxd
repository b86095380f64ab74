cdef Py_ssize_t GROUP, PART

cdef list _parts(list bounds)
