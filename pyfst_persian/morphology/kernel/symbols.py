"""Constants that the compiler and the kernel share. Kernel modules assign them again, as C variables."""

NEVER = 0xFFFF  # the cost of ending in a state that is not final
COST_UNIT = 100  # costs are whole hundredths of a weight, so that every platform adds them alike
MAX_SYMBOLS = 256
MAX_LETTERS = 64  # a longer word is returned unanalysed
MAX_NODES = 16384
MAX_ARCS = 65536
EPSILON = 0
NOT_A_LETTER = 0xFFFF
END_BIT = 1  # in a look-ahead mask: the word may end here


def symbol_bit(symbol: int) -> int:
    return 1 << (1 + symbol % 62)
