"""The page, in headless Chromium."""

import os
import shutil
from pathlib import Path

import pytest

playwright = pytest.importorskip("playwright.sync_api", reason="needs playwright (the browser-test extra)")
expect = playwright.expect
expect.set_options(timeout=30_000)
VIEWS = ("word", "text", "paradigm", "rule")


@pytest.fixture(scope="module")
def browser():
    program = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
    if not program:
        pytest.skip("needs Chromium on PATH")
    is_root = hasattr(os, "geteuid") and os.geteuid() == 0
    flags = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"]
    with playwright.sync_playwright() as driver:
        # Chromium's sandbox does not start as root.
        yield driver.chromium.launch(executable_path=program, args=flags, chromium_sandbox=not is_root)


@pytest.fixture
def page(browser):
    """Fails the test if a script throws, or if the page asks for anything from elsewhere."""
    page, faults = browser.new_page(locale="en"), []
    page.on("pageerror", lambda error: faults.append(error))
    page.on("console", lambda message: "Content Security Policy" in message.text and faults.append(message.text))
    page.on("request", lambda sent: sent.url.startswith(("http://127.0.0.1:", "data:")) or faults.append(sent.url))
    yield page
    page.close()
    assert not faults


def result(page, view):
    found = page.locator(f"[data-view={view}] .result[aria-busy=false]")
    expect(found).to_be_visible()
    return found


def test_a_word_shows_morphemes_glosses_and_rules(page, lab):
    page.goto(lab.url)
    page.fill("[name=word]", "گلستونا")
    best = page.locator(".reading").first
    pieces = best.locator(".morph")
    expect(pieces).to_have_text(["گلستون", "ا"])
    stem, ending = (piece.bounding_box() for piece in pieces.all())
    assert stem["x"] > ending["x"]
    assert len(set(pieces.evaluate_all("all => all.map(piece => getComputedStyle(piece).backgroundColor)"))) == 2
    plural = best.locator(".gloss", has_text="+Plplural in هاجمع با ها").bounding_box()
    assert (plural["x"], plural["width"]) == (ending["x"], ending["width"]) and plural["y"] > ending["y"]
    file, line = best.locator(".rules code").inner_text().split(":")
    assert "define RaisingBeforeN" in (Path(__file__).parents[2] / file).read_text("utf-8").split("\n")[int(line) - 1]
    page.get_by_label("phonetic").uncheck()
    expect(result(page, "word")).not_to_contain_text("RaisingBeforeN")


def test_a_text_shows_tags_ezafe_homographs_and_changes(page, lab):
    page.goto(lab.url + "#text")
    page.fill("[name=text]", "😀 مرد بزرگ آمد. نمي دونم")
    expect(page.locator(".normalized .clean")).to_have_text("😀 مرد بزرگ آمد. نمی\u200cدونم")
    expect(page.locator(".formal del")).to_have_text("نمي دونم")
    expect(page.locator(".formal ins")).to_have_text("نمی\u200cدانم")
    man = page.locator(".token", has_text="/mard/")
    expect(man.locator(".badge")).to_have_text("NOUN")
    expect(man.locator(".ezafe")).to_be_visible()


def test_a_text_lines_up_and_shows_verb_phrases_sounds_and_misspellings(page, lab):
    page.goto(lab.url + "#text=او کتاب خوب مرا انتخواب نکرد. ما کار کرده بودیم.")
    expect(page.locator(".sentence").last.locator(".sounds").nth(1)).to_have_text("kAr")
    expect(page.locator(".verbs li").last.get_by_role("link")).to_have_text("کار کردن")
    expect(page.locator(".sentence").last.locator(".token:has(.phrase) > a")).to_have_text(["کار", "کرده", "بودیم"])
    expect(page.locator(".misspelt > a")).to_have_text("انتخواب")
    expect(page.locator(".findings td").nth(1)).to_contain_text("انتخاب")
    badges = page.locator(".sentence").first.locator(".badge").all()
    assert len({badge.bounding_box()["y"] for badge in badges}) == 1


def test_far_fetched_readings_are_folded_away(page, lab):
    page.goto(lab.url + "#word=بنویس")
    expect(page.locator(".reading:visible")).to_have_count(1)
    page.get_by_text("Far-fetched readings").click()
    expect(page.locator(".reading").nth(1)).to_be_visible()


def test_a_paradigm_is_a_grid_with_switches(page, lab):
    page.goto(lab.url + "#paradigm=میدونم")
    result(page, "paradigm").get_by_role("link", name="دانستن").click()
    present = page.locator(".grid tbody tr").first.locator("td")
    expect(present).to_have_text([f"می\u200cدان{ending}" for ending in ("م", "ی", "د", "یم", "ید", "ند")])
    assert page.evaluate("document.documentElement.scrollHeight") < 1200
    page.get_by_label("colloquial", exact=True).check()
    expect(present.nth(2).locator("mark")).to_have_text("می\u200cدونه")
    page.get_by_label("negative").check()
    expect(present.nth(2)).to_have_text("نمی\u200cدونه")


def test_a_fired_rule_leads_to_its_drawing(page, lab, can_draw):
    page.goto(lab.url + "#word=امبار")
    page.get_by_role("link", name="NasalBeforeB").first.click()
    expect(page.locator("[name=rule]")).to_have_value("phonetic.NasalBeforeB")
    expect(result(page, "rule").locator("pre")).to_contain_text("define NasalBeforeB ن (->) م::4.0")
    expect(page.locator(".examples td")).to_have_text(["امبار", "is read", "انبار"])
    assert page.locator(".drawing img").evaluate("image => image.decode().then(() => image.naturalWidth)") > 100


def test_without_pyfoma_the_page_says_how_to_get_it(page, start_lab, tmp_path):
    (tmp_path / "pyfoma.py").write_text("raise ImportError")
    page.goto(start_lab(PYTHONPATH=str(tmp_path)).url + "#rule")
    expect(result(page, "rule")).to_contain_text("pip install '.[lab]'")
    expect(result(page, "rule").locator("table").last).to_contain_text("4.5")


def test_half_spaces_can_be_made_visible(page, lab):
    page.goto(lab.url + "#paradigm")
    half_space = page.locator("td .half-space").first
    assert half_space.evaluate("span => span.offsetWidth") == 0
    page.get_by_label("Show half-spaces").check()
    assert half_space.evaluate("span => span.offsetWidth") > 2


@pytest.mark.parametrize("view", ["word", "text"])
def test_typed_markup_stays_text(page, lab, view):
    page.goto(f"{lab.url}#{view}")
    page.fill(f"[name={view}]", "<i>کتاب</i> &amp;")
    expect(result(page, view)).to_contain_text("<i>کتاب</i> &amp;")
    assert page.locator("i").count() == 0


def test_too_long_a_text_is_refused_and_stays_in_its_box(page, lab):
    page.goto(lab.url + "#text")
    page.fill("[name=text]", "a " * 60_000)
    expect(result(page, "text")).to_contain_text("100,000 bytes")
    assert len(page.input_value("[name=text]")) == 120_000


def test_the_keyboard_is_enough(page, lab):
    page.goto(lab.url)
    result(page, "word")
    for key in ("Tab", "Tab", "Tab", "Enter"):
        page.keyboard.press(key)
    result(page, "paradigm")
    for _ in range(4):
        page.keyboard.press("Tab")
    expect(page.locator("[name=lemma]")).to_be_focused()
    page.keyboard.type("خانه\n")
    expect(result(page, "paradigm")).to_contain_text("خانه\u200cها")


@pytest.mark.parametrize("direction", ["ltr", "rtl"])
def test_every_view_fits_a_phone(page, lab, direction):
    page.set_viewport_size({"width": 360, "height": 700})
    page.goto(lab.url)
    if direction == "rtl":
        page.click("#language")
        expect(page.locator("nav a").first).to_have_text("واژه")
    expect(page.locator("html")).to_have_attribute("dir", direction)
    for view in VIEWS:
        page.click(f"nav a[href='#{view}']")
        assert result(page, view).evaluate("box => box.scrollWidth <= box.clientWidth"), view
        assert page.evaluate("document.documentElement.scrollWidth") <= 360, view


def test_an_open_page_follows_the_grammar(page, start_lab):
    lab = start_lab()
    page.goto(lab.url + "#word=کتاب")
    page.get_by_label("homophone").uncheck()
    lab.rebuild("substantive")
    expect(result(page, "word")).to_contain_text("substantive")
    expect(page.get_by_label("homophone")).not_to_be_checked()
    lab.grammar.write_bytes(lab.grammar.read_bytes()[:5000])
    expect(page.locator("#problem")).to_contain_text("damaged")
    page.fill("[name=word]", "درختان")
    expect(page.locator(".reading").first).to_contain_text("درخت")
    lab.rebuild("naming word")
    expect(result(page, "word")).to_contain_text("naming word")
    expect(page.locator("#problem")).to_be_hidden()
    lab.close()
    expect(page.locator("#problem")).to_contain_text("not running")
