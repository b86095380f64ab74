"""The hash that every feature is made with. Compiled modules inline the copy in mixing.pxd."""


def mix(key: int, value: int) -> int:
    """A new 32-bit key from a key and a number. Stored models depend on this exact function."""
    key = ((key ^ (key >> 15)) * 1540483477 + value + 1) & 0xFFFFFFFF
    return ((key ^ (key >> 13)) * 1274126177) & 0xFFFFFFFF
