import itertools

import pytest
from documents import svg_texts
from program import chaindd, run_rows

# For each card: its value, the labels of its lit nodes from the top down, and its lit edges.
PATHS = """() => [...document.querySelectorAll("#compare .card")].map(card => ({
    value: card.querySelector(".outcome b").textContent,
    nodes: [...card.querySelectorAll("g.lit:not(.output)")]
        .sort((a, b) => a.firstChild.y.baseVal.value - b.firstChild.y.baseVal.value)
        .map(node => node.textContent),
    edges: [...card.querySelectorAll("path.lit")].map(path => path.getAttribute("d"))
        .join("").split("M").length - 1}))"""


@pytest.fixture
def explore(tmp_path, visit):
    def draw_and_open(*words, **options):
        chaindd("draw", *words, "--output", tmp_path / "page.html")
        return visit(tmp_path / "page.html", **options)

    return draw_and_open


def marked(page, section="#compare"):
    cards = page.locator(f"{section} .card").all()
    return [sorted(card.locator("g.marked").all_text_contents()) for card in cards]


def transforms(page):
    """The scale, x and y of each card."""
    return page.eval_on_selector_all(
        "#compare .graph",
        "all => all.map(g => g.transform.baseVal[0].matrix).map(m => [m.a, m.e, m.f])",
    )


def test_clicking_variables_lights_the_path_in_every_kind(explore):
    page = explore("example")
    for name in ("x1", "x2", "x4"):
        page.get_by_role("button", name=name).click()
    assert [(card["value"], card["nodes"]) for card in page.evaluate(PATHS)] == [
        ("f = 1", ["1", "4", "1"]),
        ("f = 1", ["1", "4", "1"]),
        ("f = 1", ["1", "2", "3", "4", "1"]),
        ("f = 1", ["1", "2:4", "1"]),
    ]
    page.get_by_role("button", name="x1").press("Enter")
    stopped = [card["nodes"] for card in page.evaluate(PATHS)]
    assert stopped == [["1", "2"], ["1", "2:4"], ["1"], ["1"]]
    assert "skips x2, which must be 0" in page.locator("#compare .outcome").last.inner_text()


@pytest.mark.parametrize("options", [[], ["--show-zero"], ["--reorder", "sift"]])
def test_every_path_gives_the_functions_value(explore, options):
    source = "p = a | b | c | d & !e\nq = !(a ^ e) & b & c\nr = !a & !b & !c & e\ns = 0"
    kinds = "levelized,all" + ("" if "sift" in options else ",tbdd,esrbdd")
    page = explore("expr", source, "--kind", kinds, *options)
    assignments = list(itertools.product([0, 1], repeat=5))
    found = page.evaluate(
        f"""assignments => assignments.map(bits => {{
            for (const button of document.querySelectorAll("#variables button")) {{
                const wanted = bits["abcde".indexOf(button.textContent[0])];
                if (!button.textContent.endsWith(wanted)) button.click();
            }}
            return [...document.querySelectorAll("#outputs button")].map(
                output => (output.click(), ({PATHS})()));
        }})""",
        assignments,
    )
    for (a, b, c, d, e), outputs in zip(assignments, found, strict=True):
        values = [a or b or c or d and not e, a == e and b and c, not (a or b or c) and e, 0]
        for name, value, cards in zip("pqrs", values, outputs, strict=True):
            assert len(cards) == (7 if "sift" in options else 9)
            assert {card["value"] for card in cards} == {f"{name} = {int(value)}"}
            for card in cards if value else []:
                assert (card["nodes"][-1], card["edges"]) == ("1", len(card["nodes"]))
            assert not value or len(cards[0]["nodes"]) == 6


def test_pointing_at_a_chain_lights_its_nodes_and_explains_it(explore):
    page = explore("example")
    page.locator("#compare .chain").first.hover()
    assert marked(page) == [["2", "3", "4"], ["2:4"], [], []]
    assert "if any of x2 to x4 is 1" in page.inner_text("#compare .words")
    page.mouse.move(0, 0)
    assert marked(page) == [[], [], [], []]
    page.locator("#compare .card svg").last.press("c")
    assert marked(page) == [["4"], ["4"], ["2", "3", "4"], ["2:4"]]
    assert "x2 and x3 may be anything, and only x4 decides" in page.inner_text("#compare .words")


def test_the_player_names_each_rule_and_marks_its_nodes(explore):
    page = explore("example", "--kind", "cbdd")
    tracks = {
        "BDD → CBDD": [
            ("The levelized graph", "Levelized BDD 9 nodes", []),
            ("Don't-care rule", "Levelized BDD 9 nodes", ["2", "3"]),
            ("The BDD", "BDD 7 nodes", []),
            ("OR chain rule", "BDD 7 nodes", ["2", "3", "4"]),
            ("The CBDD", "CBDD 5 nodes", ["2:4"]),
        ],
        "ZDD → CZDD": [
            ("The levelized graph", "Levelized BDD 9 nodes", []),
            ("Zero-suppression rule", "Levelized BDD 9 nodes", ["2", "3", "4"]),
            ("The ZDD", "ZDD 6 nodes", []),
            ("Don't-care chain rule", "ZDD 6 nodes", ["2", "3", "4"]),
            ("The CZDD", "CZDD 4 nodes", ["2:4"]),
        ],
    }
    for track, steps in tracks.items():
        page.get_by_role("button", name=track).click()
        for step in steps:
            texts = map(page.inner_text, ("#rules [aria-current]", "#player figcaption span"))
            assert (*texts, *marked(page, "#player")) == step
            page.click("#next")
    page.clock.install()
    page.click("#play")
    page.clock.run_for(9000)
    assert page.inner_text("#rules [aria-current]") == "The ZDD"


def test_the_slider_moves_through_k_towards_the_bound(explore):
    page = explore("worst-3x", "-k", "1,2,40", "--kind", "cbdd,czdd")
    for k in (1, 2, 40):
        cbdd, czdd = 6 * k + 2, 2 * k + 3
        assert page.inner_text("#position") == f"k = {k}"
        assert page.locator("#compare figcaption span").all_inner_texts() == [
            f"CBDD {cbdd} nodes",
            f"CZDD {czdd} nodes",
        ]
        assert f"{cbdd} ÷ {czdd} = {cbdd / czdd:.2f}" in page.inner_text("#plots")
        page.press("#slider", "ArrowRight")


def test_cards_pan_and_zoom_together_and_can_be_saved(explore):
    page = explore("example")
    fitted = transforms(page)
    picture = page.locator("#compare .card svg").nth(1)
    picture.press("+")
    picture.hover()
    page.mouse.down()
    box = picture.bounding_box()
    page.mouse.move(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2 + 60)
    page.mouse.up()
    moved = transforms(page)
    assert len({(scale, y) for scale, _, y in moved}) == 1
    assert moved[0][0] == pytest.approx(1.5 * fitted[0][0])
    picture.press("ArrowDown")
    assert transforms(page)[0][2] == pytest.approx(moved[0][2] - 50, abs=0.01)
    with page.expect_download() as saved:
        page.get_by_role("button", name="Save the CBDD").click()
    assert {"CBDD, 5 nodes", "2:4", "x4"} <= set(svg_texts(saved.value.path().read_text()))
    picture.press("0")
    assert transforms(page) == fitted


def test_names_stay_text(explore, tmp_path):
    names = ["</script><script>alert(1)</script>", '<img/src="x">', "<!--\\&lt;größe"]
    circuit = "aag 2 2 0 1 0\n2\n4\n3\ni0 {}\ni1 {}\no0 {}\n"
    (tmp_path / "names.aag").write_text(circuit.format(*names))
    page = explore(tmp_path / "names.aag", "--order", "file")
    texts = page.locator(".chips button").all_text_contents()
    assert [text.removesuffix(" = 0").removesuffix(" = 1") for text in texts] == names


def test_it_fits_a_phone_and_follows_the_colour_scheme(explore):
    page = explore("worst-2x", "-k", "2,3", width=360, color_scheme="dark", has_touch=True)
    assert page.evaluate("document.documentElement.scrollWidth") == 360
    page.locator("#compare .chain").last.tap()
    assert "chain" in page.inner_text("#compare .words")
    brightness = "Number(getComputedStyle(document.body).backgroundColor.match(/\\d+/))"
    assert page.evaluate(brightness) < 50
    page.click("#theme")
    assert page.evaluate(brightness) > 200


def test_it_names_the_function_and_gives_its_table(explore):
    page = explore("expr", "a & !b | c")
    assert page.inner_text("h1") == "a & !b | c" and "5 solutions" in page.inner_text("#count")
    assert page.locator("#truth .value td").all_inner_texts() == list("01011101")


def test_a_long_diagram_opens_readable_and_can_be_searched(explore):
    page = explore("worst-3x", "-k", 100, "--kind", "bdd,czdd")
    assert min(scale for scale, _, _ in transforms(page)) >= 0.8
    page.fill("#search", "x250")
    page.get_by_role("button", name="Enlarge the CZDD").click()
    picture = page.locator("#compare .card:visible svg")
    box, label = picture.bounding_box(), picture.get_by_text("x250").bounding_box()
    assert box["width"] > 900 and 0 < label["y"] - box["y"] < box["height"]


def test_a_click_leads_the_path_to_a_node(explore):
    page = explore("example", "--kind", "cbdd")
    page.click("#clear")
    page.click("#compare .chain")
    assert page.evaluate(PATHS)[0]["nodes"] == ["1", "2:4", "1"]


def test_a_diagram_that_is_too_large_gets_its_profile(explore):
    page = explore("queens", "-n", 9, "--kind", "bdd,cbdd")
    inner = [int(row["nodes"]) - 2 for row in run_rows("queens", "-n", 9, "--kind", "bdd,cbdd")]
    assert f"{inner[1]:,} inner nodes, {1 - inner[1] / inner[0]:.1%}" in page.inner_text("#sizes")
    assert page.locator("#map polyline").count() == 2 and page.locator(".decision").count() < 100


def test_it_shows_two_thousand_nodes(explore):
    source = ["queens", "-n", 7, "--kind", "bdd,cbdd,cbdd-ce,zdd,czdd"]
    page = explore(*source)
    sizes = [int(row["nodes"]) for row in run_rows(*source)]
    assert sum(sizes) > 2000
    assert page.locator("#compare .decision").count() == sum(sizes) - 9
    page.click("#solution")
    assert {card["value"] for card in page.evaluate(PATHS)} == {"queens = 1"}
    assert page.locator("#variables [aria-pressed=true]").count() == 7
