"""What build.py --export writes, as the stock hfst programs read and build it."""

import random
import shutil
import subprocess

import pytest

from pyfst_persian import Analyzer
from pyfst_persian.compiler import hfstol
from pyfst_persian.morphology.automaton import Automaton

pytestmark = pytest.mark.skipif(not shutil.which("hfst-lexc"), reason="needs the hfst programs")
# Flags, a derived lemma, a space, and rules that insert, delete, forbid and cost.
LEXC = """\
Multichar_Symbols ^Half ^Drop
LEXICON Root
nouns ;
@P.PREFIX.BI@بی^Half:@P.PREFIX.BI@بی^Half- nouns_bases "weight: 3.5" ;
LEXICON N_baran
# ;
+Pl:^Half-ها # "weight: 2.5" ;
+Pl:^Drop=ان # "weight: 4.25" ;
LEXICON Derive_N
@R.PREFIX.BI@+N:@R.PREFIX.BI@ N_baran ;
@D.PREFIX@ی+N:@D.PREFIX@-ی N_baran ;
"""
SPELLING = r"""define Joining ب | ن | ه | ی ;
! A glide; it costs a little.
define Glide [..] -> ی::0.5 || ا "^Drop" "=" _ ;
define Drop ه (->) 0::1.5 || _ "^Drop" ;
define NoPlural ~$[ ر "^Drop" ] ;
define Gap "^Half" -> "\u200c" || Joining _ ;
define Tidy [ "^Half" | "^Drop" ] -> 0 ;
define Lemmas Gap .o. Tidy ;
regex NoPlural .o. Glide .o. Drop .o. Gap .o. Tidy ;
"""


def run(folder, command, text=""):
    done = subprocess.run(command.split(), cwd=folder, input=text, capture_output=True, encoding="utf-8")
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def look_up(folder, name, *words):
    """The weight of each output, for each word."""
    found = {word: {} for word in words}
    for line in filter(None, run(folder, f"hfst-lookup -q {name}", "\n".join([*words, ""])).split("\n")):
        word, output, weight = line.split("\t")
        if weight != "inf":
            found[word][output] = min(round(float(weight), 2), found[word].get(output, 1000))
    return list(found.values())


def paths(att):
    automaton, found, pending = Automaton.from_att(att), {}, [(0, "", "", 0)]
    for state, lower, upper, cost in pending:
        if state in automaton.finals:
            found[upper, lower] = min(cost + automaton.finals[state], found.get((upper, lower), 10**6))
        pending += [(to, lower + a, upper + b, cost + c) for a, b, c, to in automaton.arcs.get(state, ())]
    return found


@pytest.mark.parametrize("suffix", ["hfstol", "att"])
def test_hfst_lookup_reads_the_transducers(project, suffix):
    project.edit(
        "grammars/variants/orthographic.xfst", '"\\u064a"', '"\\u064a" | [ه "\\u200c"]:"\\u06d5" | 0:"\\u0640"'
    )
    out = project.root / "out"
    assert project.build("--export", str(out)) == (0, [])

    def read(kind, word):
        if suffix == "att":
            run(out, f"hfst-txt2fst {kind}.att -o {kind}.hfst")
        return look_up(out, f"{kind}.{suffix.replace('att', 'hfst')}", word)[0]

    assert read("analyser", "بارانها") == {"باران+N+Pl": 12.7}
    assert read("analyser", "ن\u064aرا") == {"نیرا+N": 11.5}
    assert read("analyser", "بارا") == {}
    assert read("generator", "باران+N+Pl") == {"باران\u200cها": 11.7}
    assert read("letters", "\ufe91\u0640\u064aر\u06d5ا") == {"بیره\u200cا": 0}


def test_stock_hfst_builds_the_same_grammar_from_the_plain_sources(project):
    project.write("grammars/root.lexc", LEXC)
    project.write("grammars/spelling.xfst", SPELLING)
    project.write("grammars/variants/phonetic.xfst", "define Lose ن (->) 0::2 || _ .#. ;\nregex Lose ;\n")
    project.edit("grammars/variants/orthographic.xfst", "Shapes |", 'Shapes | " " | "-":"^Seam" |')
    project.edit("lexicon/nouns.tsv", "نیرا", "بهانه\tbaran\t4.5\nبهار\tbaran\t2\nبا ران\tbaran\t3\nنیرا")
    out = project.root / "out"
    assert project.build("--export", str(out)) == (0, [])
    run(out, "hfst-lexc lexicon.lexc -o lexicon.hfst")
    for name in ("spelling", "orthographic", "phonetic"):
        run(out, f"hfst-xfst -F {name}.xfst")

    ours = paths((out / "generator.att").read_text(encoding="utf-8"))
    assert ours["بی\u200cنیرا+N+Pl", "بی\u200cنیرایان"] == 1975
    assert len(ours) > 25
    assert ours == paths(run(out, "hfst-fst2txt generator.hfst"))
    assert {pair[::-1]: cost for pair, cost in ours.items()} == paths(run(out, "hfst-fst2txt analyser.hfst"))

    script = "load stack orthographic.hfst\nload stack morphemes.hfst\ncompose net\ninvert net\nsave stack lenient\n"
    project.write("out/lenient.xfst", script)
    run(out, "hfst-xfst -F lenient.xfst")
    words = sorted({form.replace("\u200c", "").replace("ی", "\u064a") for _, form in ours})
    analyzer = Analyzer(grammar=project.data.parent, variants="none")
    expected = [{analysis.tags: analysis.weight for analysis in analyzer.analyze(word)} for word in words]
    assert look_up(out, "lenient", *words) == look_up(out, "analyser.hfstol", *words) == expected
    assert look_up(out, "phonetic.hfst", "نان") == [{"نان": 0, "نا": 2}]


def test_states_share_the_index_without_mixing_their_arcs(tmp_path):
    dice, letters = random.Random(1), "abcdefghijklmnopqrstuvwxyz"
    weights = {"".join(dice.choices(letters, k=dice.randint(1, 4))): dice.randrange(999) for _ in range(3000)}
    starts = sorted({word[:end] for word in weights for end in range(len(word) + 1)})
    numbers = {start: number for number, start in enumerate(starts)}
    states = [[(a, a.upper(), 0, numbers[start + a]) for a in letters if start + a in numbers] for start in starts]
    data = hfstol.pack(states, {numbers[word]: cost for word, cost in weights.items()})
    (tmp_path / "trie").write_bytes(data)
    words = sorted({start + letter for start in starts for letter in ("", "e", "z")} - {""})
    expected = [{word.upper(): weights[word] / 100} if word in weights else {} for word in words]
    assert look_up(tmp_path, "trie", *words) == expected
    assert len(data) < 45 * len(states)  # 36 bytes for a state and its arc, if the index had no gap
