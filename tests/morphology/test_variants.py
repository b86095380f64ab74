"""Misspelt words: each variant, their choice, explanations, guesses, limits and batches."""

import pytest

from pyfst_persian import Analyzer, Error
from pyfst_persian.kernel.layout import COST_UNIT, MAX_LETTERS
from pyfst_persian.morphology.analyzer import parts_of
from pyfst_persian.morphology.explanation import explain
from pyfst_persian.morphology.variants import ORDER

AUTO, ALL, NONE = Analyzer(), Analyzer(variants="all"), Analyzer(variants="none")
MISSPELT = {
    "homophone": ("طماس", "تماس"),
    "phonetic": ("امبوه", "انبوه"),
    "expressive": ("خیییییلی", "خیلی"),
    "segmentation": ("ازمردم", "از مردم"),
    "typo": ("داشنگاه", "دانشگاه"),
}


def standards(analyzer, word):
    return [analysis.standard for analysis in analyzer.analyze(word)]


def reading(analyzer, word, standard):
    return next(a for a in analyzer.analyze(word) if a.standard == standard and a.via)


@pytest.mark.parametrize("name", ORDER)
def test_a_variant_alone_recovers_its_word_and_the_others_do_not(name):
    typed, standard = MISSPELT[name]
    best = Analyzer(variants=name).analyze(typed)[0]
    assert (best.word, best.standard, best.via) == (typed, standard, (name,))
    assert standard not in standards(Analyzer(variants=set(ORDER) - {name, "typo"}), typed)
    assert NONE.analyze(typed) == []


def test_variants_combine():
    assert reading(ALL, "صرنوش", "سرنوشت").via == ("homophone", "phonetic")
    assert "سرنوشت" in standards(Analyzer(variants="phonetic,homophone"), "صرنوش")
    assert "سرنوشت" not in standards(Analyzer(variants="phonetic"), "صرنوش")
    assert "سرنوشت" not in standards(Analyzer(variants="homophone"), "صرنوش")
    assert reading(ALL, "درصاحللللل", "در ساحل").via == ("expressive", "homophone", "segmentation")


@pytest.mark.parametrize(
    ("typed", "standard", "rule"),
    [
        ("خاهش", "خواهش", "SilentVav"),
        ("سازمون", "سازمان", "RaisingBeforeN"),
        ("اعلوم", "اعلام", "RaisingBeforeM"),
        ("پناهگا", "پناهگاه", "FinalHe"),
        ("عاسمان", "آسمان", "InitialAyn"),
        ("عنتخاب", "انتخاب", "InitialAyn"),
        ("امبوه", "انبوه", "NasalBeforeB"),
        ("سرنوش", "سرنوشت", "TAfterSh"),
        ("فهرس", "فهرست", "TAfterS"),
        ("چلم", "چهلم", "HeAfterChe"),
        ("هنرمن", "هنرمند", "DAfterN"),
        ("پیشرف", "پیشرفت", "TAfterF"),
        ("متفک", "متفکر", "RAfterStop"),
        ("مقتد", "مقتدر", "RAfterStop"),
        ("تشگر", "تشکر", "VoicedK"),
        ("پرشم", "پرچم", "CheAndShin"),
        ("گوچت", "گوشت", "CheAndShin"),
        ("انگشدر", "انگشتر", "TAndD"),
        ("مسجت", "مسجد", "TAndD"),
        ("پروجه", "پروژه", "ZheAndJim"),
        ("اژتماع", "اجتماع", "ZheAndJim"),
        ("فهرسشان", "فهرستشان", "TAfterS"),  # before a clitic
        ("هنرمنها", "هنرمندها", "DAfterN"),  # before a suffix
    ],
)
def test_sound_changes(typed, standard, rule):
    analyzer = Analyzer(variants="phonetic")
    assert rule in [used.name for used in analyzer.explain(reading(analyzer, typed, standard))]


@pytest.mark.parametrize(
    ("typed", "standard"),
    [("سلا" + "م" * 40, "سلام"), ("سسسسلااااامممم", "سلام"), ("مممممنون", "ممنون"), ("اورادیدم", "او را دیدم")],
)
def test_the_first_reading_is_the_intended_one(typed, standard):
    assert standards(AUTO, typed)[0] == standard


@pytest.mark.parametrize("word", ["حیاط", "جنوبه", "کتابخانه", "خار"])
def test_auto_never_changes_a_plain_word_and_all_only_adds(word):
    plain = NONE.analyze(word)
    assert plain
    assert AUTO.analyze(word) == plain
    assert [a for a in ALL.analyze(word) if not a.via] == plain
    assert len(ALL.analyze(word)) > len(plain)


def test_typos_are_tried_only_on_request():
    typed, standard = MISSPELT["typo"]
    assert standard not in standards(AUTO, typed) + standards(ALL, typed)
    assert standard in standards(Analyzer(variants="auto,typo"), typed)
    assert Analyzer(variants="auto,typo").analyze(standard) == NONE.analyze(standard)


@pytest.mark.parametrize("typed", ["دانشگکاه", "دانشاه", "داشنگاه", "دانسگاه"])
def test_each_kind_of_typo(typed):
    assert "دانشگاه" in standards(Analyzer(variants="typo"), typed)


def test_an_unknown_variant_is_refused_with_the_valid_ones():
    with pytest.raises(Error, match=r"homofone.*homophone"):
        Analyzer(variants="homofone")


@pytest.mark.parametrize(
    ("typed", "standard", "names"),
    [
        ("گزاش", "گذاشت", {"Z", "TAfterSh"}),
        ("صاحلللللل", "ساحل", {"Repetition", "S"}),
        ("ازمردم", "از مردم", {"SplitAfterNonJoining", "TwoLetters"}),
        ("کتابخوبی", "کتاب خوبی", {"SplitAfterJoining"}),
        ("اسمانننن", "آسمان", {"Repetition", "Orthographic"}),
        ("هنرمنها", "هنرمندها", {"DAfterN", "Seams"}),
    ],
)
def test_explain_names_every_rule_and_the_costs_add_up(typed, standard, names):
    analysis = reading(ALL, typed, standard)
    rules = ALL.explain(analysis)
    assert {rule.name for rule in rules} == names
    assert {rule.variant for rule in rules} - {"orthographic"} == set(analysis.via)
    assert all(rule.cost > 0 and rule.source.startswith(f"grammars/variants/{rule.variant}.xfst:") for rule in rules)
    as_listed = sum(parts_of(ALL).grammar.write(word)[0][0] for word in analysis.tags.split("#")) / COST_UNIT
    assert as_listed + sum(rule.cost for rule in rules) == pytest.approx(analysis.weight)


def test_a_plain_reading_needs_no_rule():
    assert ALL.explain(ALL.analyze("کتاب")[0]) == []


def test_a_fragment_of_one_letter_is_charged_unless_it_is_the_conjunction():
    grammar = parts_of(ALL).grammar
    stages = [(grammar.variants["segmentation"].whole, 1, 1)]

    def rules(word, start):
        paths = grammar.search(word, grammar.lexicon, stages, 0, 3000, 500)
        tags = next(path[1] for path in paths if path[1].startswith(start) and path[1].count("#") == 1)
        return {rule.name for rule in explain(grammar, word, tags, ("segmentation",))}

    assert rules("آمردم", "آ+") == {"OneLetter", "SplitAfterNonJoining"}
    assert rules("ومردم", "و+CConj#") == {"SplitAfterNonJoining"}


def test_an_unknown_stem_is_guessed_only_on_request():
    word = "ژپلنگسک\u200cهایمان"
    assert NONE.analyze(word) == []
    guesser = Analyzer(variants="none", guess=True)
    best = guesser.analyze(word)[0]
    assert (best.lemma, best.feats["Number"], best.via) == ("ژپلنگسک", "Plur", ("guess",))
    assert guesser.analyze("ژپل\u200cنگسک")[0].lemma == "ژپل\u200cنگسک"
    assert {a.lemma for a in guesser.analyze("ژاپلنگ") if a.upos != "VERB"} == {"ژاپلنگ"}
    assert guesser.analyze("کتاب") == NONE.analyze("کتاب")


def test_a_word_over_the_length_limit_is_left_unanalysed():
    guesser = Analyzer(variants="none", guess=True)
    longest = ("ژپ" * MAX_LETTERS)[:MAX_LETTERS]
    assert guesser.analyze(longest)
    assert guesser.analyze(longest + "ل") == []
    assert ALL.analyze("کتاب" * 50) == []


def test_analyze_many_answers_in_order():
    words = ["کتاب", "", "طماس", "کتاب"]
    assert AUTO.analyze_many(iter(words)) == [AUTO.analyze(word) for word in words]
    with pytest.raises(TypeError, match="several words"):
        AUTO.analyze_many("کتاب")


def test_the_cache_is_bounded_and_safe_from_its_callers():
    analyzer = Analyzer(cache_size=2)
    analyzer.analyze_many(["کتاب", "دفتر", "مداد"])
    analyzer.analyze("مداد").clear()
    assert analyzer.analyze("مداد") == Analyzer(cache_size=0).analyze("مداد") != []
    statistics = analyzer._remembered.cache_info()
    assert (statistics.currsize, statistics.hits) == (2, 2)
    with pytest.raises(Error, match="negative"):
        Analyzer(cache_size=-1)
