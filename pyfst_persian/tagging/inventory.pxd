cimport cython

from .kernel.forms cimport Candidate, Form, Reading, new_candidate
from .kernel.rows cimport Rows, i64
from .kernel.signatures cimport Role, Signature

cdef i64 INDEFINITE, VERY_WELL_KNOWN, WELL_KNOWN


@cython.final
cdef class Roles:
    cdef i64 own
    cdef list conversions, by_tag
    cdef bint is_settled


@cython.final
cdef class Inventory:
    cdef readonly list tags
    cdef readonly i64 states, width
    cdef readonly dict conversions, index
    cdef readonly Rows seen, profiles
    cdef readonly bint by_morpheme

    @cython.locals(reading=Reading, seen=Rows, roles=Roles, well_known=bint, row=i64, first=i64, tag=i64, place=i64)
    cpdef void fill(self, Form form)
    @cython.locals(candidate=Candidate, place=i64)
    cdef void _convert(self, Form form, Reading reading, i64 tag, i64 first)
    @cython.locals(candidate=Candidate, reading=Reading, total=i64, is_heard_of=bint)
    cpdef void drop_unheard_of(self, Form form)
    @cython.locals(roles=Roles, role=Role)
    cpdef Role role(self, Reading reading, i64 tag)
    @cython.locals(roles=Roles)
    cdef Roles _roles(self, Signature signature)
    cdef Role _new_role(self, Signature signature, i64 tag, bint names_class)
    cdef list _states(self, tuple clitics)
    @cython.locals(reading=Reading)
    cdef bint _is_own(self, Form form, i64 tag)
    @cython.locals(row=i64, place=i64)
    cdef void _add_profile(self, Form form, Rows profiles)
