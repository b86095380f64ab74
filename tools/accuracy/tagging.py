"""The tasks of the tagger, on a treebank's own tokens."""

from itertools import chain

from .measures import Scores, f1, share
from .treebanks import Token, forms_of
from .trial import Trial
from .words import same_lemma

# The treebanks disagree on these distinctions, and the classic 16 main tags lack them.
_MAIN_TAG = {"PROPN": "NOUN", "AUX": "VERB", "PART": "ADP", "SCONJ": "CCONJ", "SYM": "PUNCT"}


def tags(trial: Trial) -> Scores:
    """CoNLL-U: UPOS, lemmas and clitics in context, and names where the file has them"""
    sentences = trial.sentences()
    pairs = list(zip(chain(*sentences), chain(*trial.tag(forms_of(sentences))), strict=True))
    main = [trial.hit(_same_main_tag(g, t), f"{g.form} {g.upos} tagged {t.upos}") for g, t in pairs]
    lemmas = [
        trial.hit(same_lemma(t.lemma, g), f"{g.form} {g.lemma} lemmatised {t.lemma}") for g, t in pairs if g.is_content
    ]
    scores = {
        "upos": share([g.upos == t.upos for g, t in pairs]),
        "main_tags": share(main),
        "lemma": share(lemmas),
        "clitic_f1": f1([(g.words > 1, t.words > 1) for g, t in pairs]),
    }
    names = [(g.upos == "PROPN", t.upos == "PROPN") for g, t in pairs]
    return scores | ({"propn_f1": f1(names)} if any(is_name for is_name, _ in names) else {})


def compounds(trial: Trial) -> Scores:
    """CoNLL-U: F1 of `LightVerb=` against the treebank's compound:lvc"""
    sentences = trial.sentences()
    pairs = []
    for gold, tagged in zip(sentences, trial.tag(forms_of(sentences)), strict=True):
        wanted = _links(gold, [token.head if token.deprel == "compound:lvc" else "" for token in gold])
        made = _links(tagged, [token.misc.get("LightVerb", "") for token in tagged])
        pairs += [(link in wanted, link in made) for link in wanted | made]
        trial.misses.update(
            f"{gold[a].form} {gold[b].form} {'missed' if (a, b) in wanted else 'added'}" for a, b in wanted ^ made
        )
    trial.some([pair for pair in pairs if pair[0]], "trees with compound:lvc")
    return {"f1": f1(pairs)}


def _same_main_tag(gold: Token, guess: Token) -> bool:
    """PerDT tags every word of a name PROPN, so an adjective there may be either."""
    if gold.upos == "PROPN" and gold.xpos.startswith("ADJ") and guess.upos == "ADJ":
        return True
    return _MAIN_TAG.get(gold.upos, gold.upos) == _MAIN_TAG.get(guess.upos, guess.upos)


def _links(tokens: list[Token], heads: list[str]) -> set[tuple[int, int]]:
    places = {token.id: place for place, token in enumerate(tokens)}
    return {(place, places[head]) for place, head in enumerate(heads) if head in places}
