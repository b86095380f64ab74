cimport cython

from .forms cimport Form
from .mixing cimport mix
from .rows cimport i64

cdef i64 NEARBY
cdef Form OUTSIDE

cpdef Form neighbour(list forms, i64 place)
@cython.locals(informal=i64, place=i64, nearby=Form)
cpdef void context_keys(list forms, i64 start, i64 end, Form form, i64[::1] keys)
