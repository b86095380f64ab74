import pytest

import pyfst_persian as fa
from pyfst_persian.text.lines import paragraphs
from pyfst_persian.text.sentences import MAX_TOKENS, sentence_spans


@pytest.mark.parametrize(
    "marked",
    [
        "باران آمد. |هوا سرد شد! |چرا؟",
        "باران آمد.|هوا سرد شد.",
        "وزنش 3.25 کیلو بود. |در ۱۴۰۲.۰۳.۰۸ رسید.",
        "در سال ۱۳۲۰ ه.ش. به دنیا آمد.",
        "ر. احمدی آمد. |نشست.",
        "با Dr. Lee و J. Doe حرف زدم. |رفتند.",
        "به www.example.org/a.b برو. |به a.b@example.org بنویس.",
        "گفت: «برو.» |من رفتم.",
        'گفت: "برو." |"چرا؟" |نگفت.',
        "چی؟! |نه.",
        "عالی بود! 😍❤️ |باز می\u200cآیم.",
        "رفتم... |کسی نبود.",
        "سیب و ... خریدم.",
        "۱. نان بخر.",
        "۲.۴.۱. روش کار",
        "الف. نان بخر. |ب. شیر بخر.",
        "۲-۱. روش کار",
        "جدول ۴. میانگین دما",
        "فیلم «کجا می\u200cروی؟» دیشب پخش شد. |ندیدم.",
        '"نرو!" را آهسته گفت.',
        "گفت: «رفتم. دیر بود.» و نشست.",
        "گفت: «رفتم. |دیر بود.» |نشستم.",
        "او رفت (چرا؟) سپس برگشت.",
        "باران آمد. |(هوا سرد بود.) |رفتیم.",
        "سازمان) ناسا (خبر داد. |باران آمد. |شرکت) سونی (هم گفت.",
        "به نظر Lee et al. این درست است.",
        "در ۳۳۰ ق.م. سوخت.",
        "شرکت Acme Inc. را خرید.",
        "تهران، خ. آزادی، پ. ۱۲",
        "یک\u2028|دو\x0c|سه",
        "شیراز - خبرگزاری: |باران بارید.",
        "علی - برادرم - گفت: باران بارید.",
        "عنوان خبر\n|باران بارید",
        "باران " * 12 + "\nبارید.",
    ],
)
def test_sentences_end_at_the_bars(marked):
    assert [s.text for s in fa.parse(marked.replace("|", ""))] == [part.strip() for part in marked.split("|")]


@pytest.mark.parametrize("text", ["آب " * 100_000, '. " ' * 50_000, "( " + ". ) " * 50_000], ids=range(3))
def test_a_sentence_has_a_longest_length(text):
    lengths = [len(spans) for spans in sentence_spans(text, lambda _: False, lambda _: False)]
    assert max(lengths) <= MAX_TOKENS
    assert sum(lengths) == len(text.split())


def test_wrapped_lines_without_a_stop_still_stream():
    lines = ["آب " * 25 + "\n"] * 10_000
    blocks = list(paragraphs(lines))
    assert "".join(blocks) == "".join(lines)
    assert max(map(len, blocks)) < 101_000
