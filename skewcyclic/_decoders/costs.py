"""What each way to decode costs, and the budgets within which one is chosen.

Costs are estimated nanoseconds. Comparing one *vector* of 64 bytes takes about one. The constants are
rough fits to timings. They decide which corrector runs, and so the radius that `code.decoder` reports. No decoded word
within a radius depends on them, but for which of several equally near ones comes back past t.
"""

# For one received word.
TABLE_LOOKUP = 100  # to find a syndrome in a table that is not in the cache
BCH_POSITION = 10  # for each position
BCH_PRODUCT = 30  # for each product in Berlekamp–Massey
STAGES_COORDINATE = 3  # to take one coordinate apart, and to put it together again
MODIFIED_COORDINATE = 1  # to move one coordinate into the parent's word, and back
WITH_ERASURES = 10  # how many times as long a word takes with erasures, at worst
COMPILED_GAIN = 10  # how many times as fast as these figures an algebraic compiled function is; no choice rests on it
ADDITION = 3  # to add two vectors over the field, with the steps round it
REDUCTION = 2  # to reduce one entry modulo a large prime
INVERSE_BIT = 10  # an inverse, for each bit of the order of the field
WORD_OF_A_DISTANCE = 0.1  # the unit of `_weights/costs.py`, with a margin since part of it holds the GIL
SET_POSITION = 10  # to rank one position for a new information set

# The longest search for one word. The argument `max_words` of InformationSetDecoder takes its place.
LONGEST_SEARCH = 1e9
# A search that takes less than this for a word is preferred to a table that is not small.
QUICK_SEARCH = 1e5
# One call of a search does at most this much, or one word, so that Ctrl-C gets in.
CALL = 3e8
# Counts are not followed past this, where sums of floats would soon overflow.
ENDLESS = 1e200

# Information sets are built until there are this many, or they take this much memory, or this much work.
MOST_SETS = 256
BYTES_OF_SETS = 2**24
BUILDING_SETS = 3e8
# At each level, the sets that the proof does not need get this share of the cost of the proof.
SCOUTING = 0.25
# Collision searches are considered where a word can cost this much.
COLLISIONS_FROM = 2e6
# An error is expected to turn up within this many changes on some set.
DEEPEST_LIKELY_LEVEL = 8
# A search that needs more bytes than this for a single set, or for its stack, is not considered.
LARGEST_PART = 2**26

# With a table of this many bytes, a whole process that decodes stays within 256 MB.
SMALL_TABLE = 32 * 2**20
# The bytes of a table that only helps a search.
TINY_TABLE = 4 * 2**20
# A table of this many leaders takes milliseconds, which is less than finding d first,
QUICK_ENTRIES = 300_000
# if its syndromes have at most this many bits.
QUICK_SYNDROME_BITS = 256


def of_berlekamp_massey(n: int, distance: int) -> float:
    return float(n * (BCH_POSITION + distance) + BCH_PRODUCT * distance**2)
