cimport cython

ctypedef long long i64

cdef extern from *:
    """
    #if defined(__GNUC__)
    #define PFST_HINT(address) __builtin_prefetch(address)
    #else
    #define PFST_HINT(address) ((void)(address))
    #endif
    """
    void PFST_HINT(const void *address) noexcept


cpdef inline i64 mix(i64 key, i64 value) noexcept:
    key = <unsigned int>((key ^ (key >> 15)) * 1540483477 + value + 1)
    return <unsigned int>((key ^ (key >> 13)) * 1274126177)


cpdef inline void prefetch_long(const i64[::1] values, Py_ssize_t place) noexcept:
    PFST_HINT(&values[place])


cpdef inline void prefetch_short(const short[::1] values, Py_ssize_t place) noexcept:
    PFST_HINT(&values[place])


cpdef inline void prefetch_int(const int[::1] values, Py_ssize_t place) noexcept:
    PFST_HINT(&values[place])


cpdef inline void prefetch_number(const unsigned int[::1] values, Py_ssize_t place) noexcept:
    PFST_HINT(&values[place])
