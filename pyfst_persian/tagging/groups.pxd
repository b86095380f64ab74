cdef Py_ssize_t GROUP, PART
