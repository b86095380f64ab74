# Only a header.
cdef extern from "Python.h":
    void PyObject_GC_UnTrack(void *item) noexcept


cpdef inline void untrack(list items) noexcept:
    if items is not None:
        PyObject_GC_UnTrack(<void *>items)
