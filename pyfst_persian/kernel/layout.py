"""The numbers that the kernel shares with Python: limits, and its tables' columns. setup.py makes them C constants."""

# Transducers
NEVER = 0xFFFF  # the cost of ending in a state that is not final
COST_UNIT = 100  # costs are whole hundredths of a weight, so that every platform adds them alike
MAX_SYMBOLS = 256
MAX_LETTERS = 64  # a longer word is returned unanalysed
MAX_NODES = 16384
MAX_ARCS = 65536
EPSILON = 0
NOT_A_LETTER = 0xFFFF
END_BIT = 1  # in a look-ahead mask: the word may end here

UNIT = 100  # scores are whole hundredths of a natural logarithm
CERTAIN = 400  # odds beyond which no context changes where the words part

# A row of the word table. tagging/attributes.py says what each column is to a feature.
(
    WORD, LEMMA, CLASSES, ENDING, COST, CLUSTER, GROUP, USAGE,
    LENGTH, MARKED, BEST, FIRST_CANDIDATE, CANDIDATES, JOINS, IS_CUT, SUSPECT,
    FIRST_READING, READINGS, LEMMA_USAGE, GAPS, MORPHEME_GAPS, LEMMA_GAPS, LEMMA_LENGTH,
    FIRST_LETTERS, _, _, LAST_LETTERS, _, _, _, _, VIA,
    WORD_WIDTH,
) = range(33)  # fmt: skip
# The column SUSPECT: whether a word may be a homograph. Python sets it to 1 where only it can tell.
INNOCENT, ONE_LEMMA, SEVERAL_LEMMAS = range(2, 5)
# A row of the table of readings
SIGNATURE, READING_COST, READING_VIA, READING_LEMMA, BARE_LEMMA, STEM, LETTERS, READING_WIDTH = range(8)
# A row of the table of signatures. Python fills it, and the kernel itself reads only these columns.
CLASS, CLASS_KEY, IS_MARGINAL, PAIRS, ECHO, SOLE = range(6)
TRAITS = 20
# A row of the table of candidates. STATE is -1 if it passes through several.
OWNER, READING, TAG, KIND, STATE, SCORE, TAG_CLASS, CANDIDATE_WIDTH = range(8)
# A token of a sentence. TAGGED is the decoder's choice, and CHOSEN the last stage's.
START, END, ROW, TAGGED, CHOSEN, FLAG, OPTION, TOKEN_WIDTH = range(8)

# A row of the sheet that features read: a word's row, its best reading's traits, and then what was chosen.
BEST_TRAITS = WORD_WIDTH
OWN_READING = BEST_TRAITS + TRAITS
OWN_TRAITS = OWN_READING + READING_WIDTH
OWN_CLASS, OWN_KEY, OWN_FLAG, POSITION, SENTENCE_GAPS, SETTING, SHEET_WIDTH = range(
    OWN_TRAITS + TRAITS, OWN_TRAITS + TRAITS + 7
)
# Its lines: one for the places beyond the sentence, one for a word that is not in it, and from MARGIN on the tokens
OUTSIDE, SPARE, MARGIN = range(3)

# The places that a feature can read: the span's neighbours, the word in its place, and the span's own ends
REACH = 4
FOCUS = REACH
SPAN_FIRST, SPAN_LAST, PLACES = range(2 * REACH + 1, 2 * REACH + 4)
# The operations of a feature's program
ADD, SUBTRACT, DIVIDE, LEAST, GREATER, EQUAL, AMONG, VALUE_AT, RUN_LEFT, RUN_RIGHT, SUM, SPAN = range(12)

# A token of a lesson, and one of its candidates. Keys and states are a start and an end in their arrays.
WORD_KEYS, _, CONTEXT_KEYS, _, FIRST_RIVAL, LESSON_TOKEN_WIDTH = range(6)
COLUMNS, _, PRIOR, IS_RIGHT, OWN_KEYS, _, SINGLE_KEYS, _, LABEL, _, LESSON_CANDIDATE_WIDTH = range(11)

# The classes of characters, for the tokenizer
OTHER, LETTER, INNER, BLANK, LONE, STOP = range(6)

# What stands in a pattern of output for something else. UTF-8 has no such bytes.
NEXT_NUMBER, NUMBER_RANGE, NOTE_FLAG, NOTE_OPTION, NOTE_TOUCH, END_NOTES = range(0xF8, 0xFE)


def symbol_bit(symbol: int) -> int:
    return 1 << (1 + symbol % 62)
