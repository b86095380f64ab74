"""What hfst would accept in silence, or refuse without a place, is reported as file:line and cause."""

import pytest

LEXC, RULES, LETTERS = "grammars/root.lexc", "grammars/spelling.xfst", "grammars/variants/orthographic.xfst"
NOUNS = "lexicon/nouns.tsv"
FAULTS = [
    (LEXC, "\n# ;", "\n#", 7, "syntax error"),
    (LEXC, "weight: 2.5", "weight: -2", 8, "syntax error"),
    (LEXC, "ها # ", "ها Clitics ", 8, "continuation class Clitics is not defined"),
    (LEXC, "+Pl:", "+Plur:", 8, "tag +Plur is not declared"),
    (LEXC, ":^Half", ":^Hlaf", 8, "^Hlaf is not declared"),
    (LEXC, "-ها #", "-ه0ا #", 8, "0 is the empty string"),
    (LEXC, "\n# ;", "\n+Pl # ;", 7, "tag stands on the lower side"),
    (LEXC, "\n# ;", "\n@R.CASE.X@ # ;", 7, "nothing sets"),
    (LEXC, "\n# ;", "\n@P.CASE.X@:0 # ;", 7, "both sides"),
    (LEXC, "ها # ", "ها N_baran ", 8, "weighted cycle"),
    (LEXC, "nouns ;", "nouns ;\nLEXICON Lost\n# ;", 4, "nothing leads to LEXICON Lost"),
    (LEXC, "nouns ;", "nouns ;\nLEXICON Root", 4, "already defined"),
    (RULES, "|| Joining", "|| Joinning", 2, "Joinning is not defined"),
    (RULES, "ب | ن", "بن", 1, "unspaced letters"),
    (RULES, "ب | ن", "{ب0}", 1, "0 is the empty string"),
    (RULES, '"^Half" -> 0', '"^Hlaf" -> 0', 3, "not a declared symbol"),
    (RULES, '"^Half" -> 0', '[ "^Half" (->) 0 ]::2', 3, "charges every word"),
    (RULES, '"^Half" -> 0', '[ "^Half" -> 0', 3, "] is missing"),
    (RULES, '"^Half" -> 0', '"^Half" -> -> 0', 3, "syntax error"),
    (RULES, "Tidy ;", "Tidy", 4, "does not end with ;"),
    (RULES, "Gap .o. Tidy", "Gap", 4, "leave ^Half in the words"),
    (LETTERS, "Shapes |", "Shapes | ب ا:ر ن |", 3, "without contexts"),
    (NOUNS, "نیرا\tbaran", "نیرا\tbarn", 4, "N_barn is not defined"),
    (NOUNS, "نیرا", "ن\u064aرا", 4, "ARABIC LETTER YEH"),
    (NOUNS, "نیرا", "نیزا", 4, "is not a letter"),
    (NOUNS, "نیرا", "باران", 4, "duplicate"),
    (NOUNS, "\t4", "\toften", 4, "not a Zipf value"),
    (NOUNS, "\tbaran\t4", "", 4, "class is missing"),
    (NOUNS, "نیرا\t", "نیرا ", 4, "a space stands for a tab after نیرا"),
    (NOUNS, "نیرا\tbaran\t", "نیرا    baran    ", 4, "stands for a tab after نیرا"),
    (NOUNS, "baran\t4", "baran 4", 4, "a space stands for a tab after baran"),
    (NOUNS, "نیرا\tbaran", "نیرا\t barn", 4, "if the space after نیرا parts two columns"),
    ("grammars/tags.tsv", "+Pl\t", "+Pl ", 3, "a space stands for a tab after +Pl"),
    (LEXC, "-ها #", "% ها #", 8, "no % escapes"),
    (LEXC, "+Pl:", "%+Pl:", 8, "reads no % escapes"),
    (RULES, '"^Half" -> 0', "%^Half -> 0", 3, 'write %^Half in quotation marks, as "^Half"'),
    (RULES, '"^Half" -> 0', '"^Half" -> 0 .o. [..] -> ب+ || _ "-"', 4, "insert without end"),
]


def assert_reported(project, place, cause):
    status, messages = project.build()
    assert status == 1
    assert any(line.startswith(f"{place}: ") and cause in line for line in messages), messages
    assert not project.data.exists()


@pytest.mark.parametrize(("name", "old", "new", "line", "cause"), FAULTS, ids=[fault[-1] for fault in FAULTS])
def test_a_fault_is_reported_with_its_place(project, name, old, new, line, cause):
    project.edit(name, old, new)
    assert_reported(project, f"{name}:{line}", cause)


@pytest.mark.parametrize("name", [RULES, LETTERS])
def test_an_empty_rule_file(project, name):
    project.write(name, "")
    assert_reported(project, f"{name}:1", "is empty")


def test_a_stem_file_that_the_grammar_never_names(project):
    project.write("lexicon/names.tsv", "# word class: +N\nlemma\tclass\nبهار\tbaran\n")
    assert_reported(project, "lexicon/names.tsv:1", "nothing leads to LEXICON names")


def test_a_stem_file_with_the_name_of_a_lexicon(project):
    project.edit(LEXC, "nouns ;", "nouns ;\nLEXICON nouns\nبهار+N:بهار N_baran ;")
    assert_reported(project, f"{LEXC}:4", "lexicon/nouns.tsv")


def test_a_grammar_without_words(project):
    project.write(NOUNS, "# word class: +N\nlemma\tclass\n")
    assert_reported(project, f"{LEXC}:2", "no word")


@pytest.mark.parametrize(
    ("pron", "marks", "cause"),
    [
        ("bârân", "", "'â' in the pronunciation"),
        ("bA rAn", "", "' ' in the pronunciation"),
        ("bArAn,", "", "a pronunciation is empty"),
        ("bArAn, bArAn", "", "given twice"),
        ("bArAn", "rude", "unknown mark 'rude'"),
    ],
)
def test_a_bad_pronunciation_or_mark(project, pron, marks, cause):
    project.write(NOUNS, f"# word class: +N\nlemma\tclass\tpron\tmarks\nباران\tbaran\t{pron}\t{marks}\n")
    assert_reported(project, f"{NOUNS}:3", cause)


def test_a_space_for_a_tab_is_the_only_fault_of_its_row(project):
    project.write(NOUNS, "# word class: +N\nlemma\tform\tclass\nباران\t\tbaran\nباران بران\tbaran\n")
    assert project.build() == (1, [f"{NOUNS}:4: a space stands for a tab after باران: columns are parted by tabs"])


def test_pronunciations_and_marks_change_no_word(project):
    assert project.build()[0] == 0
    before = project.data.read_bytes()
    project.edit(
        NOUNS, "frequency\nباران\tbaran\t5", "frequency\tpron\tmarks\nباران\tbaran\t5\tbArAn,bArun\tboth,obscene"
    )
    assert project.build()[0] == 0
    assert project.data.read_bytes() == before


def link(project, kind, lemma_mark="", link_mark=""):
    project.edit("grammars/tags.tsv", "+Pl\t", f"+Other\t{kind}\n+Pl\t")
    rows = f"باران\tbaran\nنیرا\tbaran\t\t\t{lemma_mark}\nباران\tbaran\tنیرا\t+Other\t{link_mark}\n"
    project.write(NOUNS, f"# word class: +N\nlemma\tclass\tform\ttags\tmarks\n{rows}")


@pytest.mark.parametrize("kind", ["variant", "misspelt variant", "colloquial"])
def test_a_linked_form_that_is_also_a_lemma(project, kind):
    link(project, kind)
    assert_reported(project, f"{NOUNS}:5", f"is a lemma at {NOUNS}:4")


@pytest.mark.parametrize("row", [("variant", "both", ""), ("variant", "", "both"), ("marked variant", "", "")])
def test_a_word_may_truly_be_both(project, row):
    link(project, *row)
    assert project.build() == (0, [])
