import pytest

from pyfst_persian.errors import Error
from pyfst_persian.language_models.arpa import arpa_lines, read_arpa
from pyfst_persian.language_models.compact import CompactModel, pack
from pyfst_persian.language_models.smoothing import METHODS, train

TEXT = [line.split() for line in ("او به خانه رفت", "او به شهر رفت", "من به خانه می\u200cروم", "خانه بزرگ است")]
TRIALS = [*TEXT, ["من", "به", "شهر", "رفت"], ["او", "ناشناس", "است", "او"]]
SMALL = "\\data\\\nngram 1=2\nngram 2=1\n\n\\1-grams:\n-0.3 a -0.1\n-0.3 </s>\n\n\\2-grams:\n-0.2 a </s>\n\n\\end\\\n"


@pytest.fixture
def path(tmp_path):
    return tmp_path / "model"


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("order", [1, 2, 3, 4])
@pytest.mark.parametrize("reader", ["ours", "independent"])
def test_a_written_model_gives_the_same_scores(path, method, order, reader):
    model = train(TEXT, order, method)
    path.write_text("".join(arpa_lines(model)), encoding="utf-8")
    if reader == "ours":
        scores = [read_arpa(path).score(trial).log10 for trial in TRIALS]
    else:
        arpa = pytest.importorskip("arpa", reason="the test extra's ARPA reader is not installed")
        scores = list(map(arpa.loadf(path, encoding="utf-8")[0].log_s, TRIALS))
    assert scores == pytest.approx([model.score(trial).log10 for trial in TRIALS], abs=1e-5)


def test_a_model_from_elsewhere(path):
    path.write_bytes(("a comment\n" + SMALL).replace("\n", "\r\n").encode("utf-16"))
    assert read_arpa(path).score("aa").log10 == pytest.approx(-0.3 - 0.4 - 0.2)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("\\data\\", "", "12: not an ARPA"),
        ("2=1", "3=1", "3: expected ngram 2="),
        ("1=2", "1=3", "9: 3 1-grams are declared, but 2"),
        ("-0.3 a", "nan a", "6: 'nan' is not"),
        ("-0.1", "x", "6: 'x' is not"),
        ("-0.3 a", "0.3 a", "6: .* above 0"),
        ("-0.3 </s>", "-0.3 a", "7: 'a' is listed twice"),
        ("a </s>", "a", "10: expected a log"),
        ("a </s>", "a b", "10: 'b' is not among"),
        ("2-grams", "3-grams", "9: expected"),
        ("\\end\\\n", "", "11: cut short"),
    ],
)
def test_a_malformed_file_is_reported_with_its_line(path, old, new, message):
    path.write_text(SMALL.replace(old, new))
    with pytest.raises(Error, match=f"model:{message}"):
        read_arpa(path)


@pytest.mark.parametrize("most", [3, 100])
def test_a_compact_model_is_a_distribution_even_when_pruned(path, most):
    model = train(TEXT, 2)
    path.write_bytes(pack(model, most))
    compact = CompactModel(path)
    bigrams = [gram for gram in model.probabilities if len(gram) == 2]
    assert len(compact.bigram) == min(most, len(bigrams))
    for before in model.vocabulary:
        total = sum(10 ** compact.log_probability((before, word)) for word in model.vocabulary)
        assert total == pytest.approx(1, abs=0.07)
    kept = sum(abs(compact.log_probability(gram) - model.probabilities[gram]) < 0.016 for gram in bigrams)
    assert kept >= len(compact.bigram)
