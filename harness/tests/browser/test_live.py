"""The page of `chaindd explore`."""
import contextlib

import pytest
from documents import compile_tex, svg_texts
from program import exploring


@pytest.fixture
def live(visit):
    with contextlib.ExitStack() as servers:
        yield lambda *words: settled(visit(servers.enter_context(exploring(*words))[1]))


def settled(page):
    page.wait_for_selector("body[aria-busy=false]")
    return page


def sizes(page):
    return [text.split()[0] for text in settled(page).locator("#compare data").all_inner_texts()]


def order(page):
    return [text.split()[0] for text in settled(page).locator("#variables *").all_inner_texts()]


def test_typing_shows_every_kind_and_errors_in_place(live):
    page = live("example")
    page.locator("#formula").press_sequentially("a | b | c")
    assert sizes(page) == ["5", "3", "7", "7"] and "7 solutions" in page.inner_text("#count")
    page.locator("#formula").press_sequentially(" <b>")
    assert "a | b | c <b>" in settled(page).inner_text("#error") and sizes(page)[0] == "5"
    page.fill("#formula", "or(i in 1..k: x[i])")
    settled(page).press("#slider", "ArrowRight")
    assert sizes(page) == ["6", "3", "9", "9"] and page.inner_text("#position") == "k = 4"
    assert page.inner_text("#error") == ""


def test_variables_move_by_mouse_by_keyboard_and_by_sifting(live):
    page = live("expr", "a & b | c & d")
    page.drag_and_drop("#variables >> text=b =", "#variables >> text=c =")
    assert order(page) == list("acbd") and sizes(page)[0] == "8"
    page.drag_and_drop("#compare .margin >> text=a", "#compare .margin >> text=d")
    assert order(page) == list("cbda")
    page.focus("#variables >> text=a =")
    for _ in range(2):
        settled(page).keyboard.press("Shift+ArrowLeft")
    assert order(page) == list("cabd")
    page.press("#sift", "Enter")
    assert sizes(page)[0] == "6"


def test_stepping_through_apply_with_the_keyboard(live):
    page = live("expr", "(a | b | c) & (!a & !b & !c | d)")
    page.press("#apply summary", "Enter")
    plain, chained = (page.locator("#runs .outcome").nth(i) for i in (0, 1))
    assert "splits on level 1." in plain.inner_text() and "levels 1:3" in chained.inner_text()
    assert page.inner_text("#apply-counts") == "BDD: 3, CBDD: 1"
    page.press("#apply-next", "Enter")
    assert plain.inner_text().startswith("Step 2 of 3") and "Done in 1 step" in chained.inner_text()
    page.press("#apply-end", "Enter")
    assert page.locator("#runs .concealed").count() == 0
    page.fill("#g", "a |")
    assert "expected a name" in page.locator("#no-runs", has_text="a |").inner_text()


def test_walking_a_large_diagram_and_saving_the_view(live, visit, tmp_path):
    page = live("queens", "-n", 9)
    page.locator("#compare .card svg").first.press("PageDown")
    assert order(page)[0] == "r0c5"
    page.locator("#compare .card svg").first.press("p")
    page.keyboard.press("Enter")
    assert "r1c7" in order(page)
    page.fill("#search", "r8c8")
    assert order(page)[-1] == "r8c8"
    assert set(page.locator("#compare .outcome").all_inner_texts()) == {
        "queens = 1: the path ends at leaf 1."
    }
    page.click("#variables >> text=r8c8")
    assert settled(page).inner_text("#outputs") == "queens = 0"
    for name, suffix in (("SVG", "svg"), ("TikZ", "tex"), ("Page", "html")):
        with page.expect_download() as saved:
            page.click(f"#save >> text={name}")
        saved.value.save_as(tmp_path / f"view.{suffix}")
    assert "r8c8" in svg_texts((tmp_path / "view.svg").read_text())
    assert "r8c8" in compile_tex(tmp_path / "view.tex")
    assert "352 solutions" in visit(tmp_path / "view.html").inner_text("#count")
