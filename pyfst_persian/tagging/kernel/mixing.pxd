# Only a header: a call into another module would cost more than the function does.
cpdef inline long long mix(long long key, long long value) noexcept:
    key = <unsigned int>((key ^ (key >> 15)) * 1540483477 + value + 1)
    return <unsigned int>((key ^ (key >> 13)) * 1274126177)
