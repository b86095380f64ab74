# Only a header. A hint never faults, but the place of a list or the field that holds its address must exist.
cimport cython

cdef extern from *:
    """
    #if defined(__GNUC__)
    #define PFST_HINT(address) __builtin_prefetch(address)
    #else
    #define PFST_HINT(address) ((void)(address))
    #endif
    #define PFST_OBJECT(object) (PFST_HINT(object), PFST_HINT((const char *)(object) + 63))
    #define PFST_ITEM(items, place) PFST_OBJECT(PyList_GET_ITEM(items, place))
    #define PFST_PLACE(items, place) PFST_HINT(((PyListObject *)(items))->ob_item + (place))
    #define PFST_FIELD(object, number) PFST_OBJECT(((void **)((PyObject *)(object) + 1))[number])
    """
    void PFST_HINT(const void *address) noexcept
    void PFST_OBJECT(object item) noexcept
    void PFST_ITEM(list items, Py_ssize_t place) noexcept
    void PFST_PLACE(list items, Py_ssize_t place) noexcept
    void PFST_FIELD(object item, Py_ssize_t number) noexcept


cpdef inline void prefetch_item(list items, Py_ssize_t place) noexcept:
    PFST_ITEM(items, place)


cpdef inline void prefetch_place(list items, Py_ssize_t place) noexcept:
    PFST_PLACE(items, place)


cpdef inline void prefetch(object item) noexcept:
    PFST_OBJECT(item)


cpdef inline void prefetch_fields(object item, Py_ssize_t count) noexcept:
    cdef Py_ssize_t number
    for number in range(count):
        PFST_FIELD(item, number)


@cython.boundscheck(False)
@cython.wraparound(False)
cpdef inline void prefetch_long(const long long[::1] values, Py_ssize_t place) noexcept:
    PFST_HINT(&values[place])


@cython.boundscheck(False)
@cython.wraparound(False)
cpdef inline void prefetch_short(const short[::1] values, Py_ssize_t place) noexcept:
    PFST_HINT(&values[place])


@cython.boundscheck(False)
@cython.wraparound(False)
cpdef inline void prefetch_number(const unsigned int[::1] values, Py_ssize_t place) noexcept:
    PFST_HINT(&values[place])
