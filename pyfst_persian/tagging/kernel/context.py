"""The perceptron's features of a word in its sentence."""

from array import array

from .forms import Form
from .mixing import mix

CONTEXT_KEYS = 41
NEARBY = 15
OUTSIDE = Form("", "", [])


def neighbour(forms: list[Form], place: int) -> Form:
    return forms[place] if 0 <= place < len(forms) else OUTSIDE


def context_keys(forms: list[Form], start: int, end: int, form: Form, keys: "array[int]") -> None:
    """Fill `keys` for `form`, which stands in place of forms[start:end]."""
    far_left = neighbour(forms, start - 2)
    left = neighbour(forms, start - 1)
    right = neighbour(forms, end)
    far_right = neighbour(forms, end + 1)
    keys[0] = mix(12, left.word)
    keys[1] = mix(13, left.classes)
    keys[2] = mix(14, left.tags)
    keys[3] = mix(mix(15, left.ending), left.best)
    keys[4] = mix(16, right.word)
    keys[5] = mix(17, right.classes)
    keys[6] = mix(18, right.tags)
    keys[7] = mix(mix(19, right.ending), right.best)
    keys[8] = mix(20, right.lemma)
    keys[9] = mix(21, far_left.word)
    keys[10] = mix(22, far_right.word)
    keys[11] = mix(mix(23, far_left.best), left.best)
    keys[12] = mix(mix(24, right.best), far_right.best)
    keys[13] = mix(mix(25, left.word), form.word)
    keys[14] = mix(mix(26, right.word), form.word)
    keys[15] = mix(mix(27, right.lemma), form.word)
    keys[16] = mix(mix(28, left.best), form.word)
    keys[17] = mix(mix(29, right.best), form.word)
    keys[18] = mix(mix(30, left.best), form.classes)
    keys[19] = mix(mix(31, right.best), form.classes)
    keys[20] = mix(mix(32, left.word), form.classes)
    keys[21] = mix(mix(33, right.lemma), form.classes)
    keys[22] = mix(mix(34, left.best), right.best)
    keys[23] = mix(mix(mix(35, left.best), right.best), form.ending)
    keys[24] = mix(mix(36, left.word), form.ending)
    keys[25] = mix(mix(37, right.lemma), form.ending)
    # Some words are used differently in speech, which a colloquial word nearby gives away.
    informal = 0
    for place in range(max(start - NEARBY, 0), min(end + NEARBY, len(forms))):
        nearby = forms[place]
        informal += nearby.informal
    keys[27] = mix(mix(39, min(informal, 2)), form.word)
    keys[28] = mix(mix(48, min(informal, 2)), form.classes)
    # A word joined to another by a conjunction is usually of its class.
    keys[26] = mix(mix(mix(38, left.classes), far_left.classes), form.classes)
    keys[29] = mix(mix(mix(50, right.classes), far_right.classes), form.classes)
    # What raw text says of the words reaches those that the treebanks lack.
    keys[30] = mix(51, left.cluster)
    keys[31] = mix(52, right.cluster)
    keys[32] = mix(mix(53, left.usage), form.usage)
    keys[33] = mix(mix(54, right.usage), form.usage)
    keys[34] = mix(mix(55, left.group), form.group)
    keys[35] = mix(mix(56, right.group), form.group)
    keys[36] = mix(mix(mix(57, left.group), right.group), form.best)
    keys[37] = mix(mix(58, right.lemma), form.usage)
    keys[38] = mix(mix(59, left.word), form.usage)
    keys[39] = mix(mix(mix(65, far_left.usage), left.group), form.usage)
    keys[40] = mix(mix(mix(66, far_right.usage), right.group), form.usage)
