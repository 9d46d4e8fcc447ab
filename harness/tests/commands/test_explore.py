"""The server of `chaindd explore`, without a browser."""
import http.client
import itertools
import json
import random
import subprocess
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from urllib.parse import urlsplit

import pytest
from program import children, exploring, is_running, refusal, run_rows, wait_until

PAIRS = {"formula": "or(i in 1..k: x[i] & y[i])", "variables": "x[1..k],y[1..k]"}
EXPLOSION = {"formula": "or(i in 1..60: x[i] & y[i])", "variables": "x[1..60],y[1..60]"}


def request(address, path="", body=None, **headers):
    parts = urlsplit(address)
    connection = http.client.HTTPConnection(parts.netloc, timeout=60)
    path = path if path.startswith("/") else parts.path + path
    connection.request("GET" if body is None else "POST", path, body, headers)
    response = connection.getresponse()
    return response.status, response.read().decode()


def ask(address, **query):
    return json.loads(request(address, "query", json.dumps(query))[1])


def sizes(answer):
    frame = answer["frame"]
    return [int(v["caption"].split()[0].replace(",", "")) for v in frame["views"][: frame["shown"]]]


@pytest.fixture(scope="module")
def address():
    with exploring("example", "--kind", "all") as (_, address):
        yield address


def test_it_answers_only_its_own_page(address):
    parts = urlsplit(address)
    assert parts.hostname == "127.0.0.1" and len(parts.path) > 32
    sockets = [line.split() for line in Path("/proc/net/tcp").read_text().splitlines()]
    listening = [s[1] for s in sockets if s[3] == "0A" and s[1].endswith(f":{parts.port:04X}")]
    assert listening == [f"0100007F:{parts.port:04X}"]
    assert request(address, "query", "{}", Origin=f"http://{parts.netloc}")[0] == 200
    assert request(address, "/")[0] == request(address, f"/{'0' * 32}/")[0] == 403
    assert request(address, Host=f"rebound.test:{parts.port}")[0] == 403
    assert request(address, "query", "{}", Origin="http://other.test")[0] == 403
    assert request(address, "CMakeLists.txt")[0] == 404
    assert "cannot listen" in refusal("explore", "--port", parts.port, "--no-open")


@pytest.mark.parametrize("path, body, start", [("", None, "<!"), ("query", "{}", "{")])
def test_nothing_is_compressed(address, path, body, start):
    assert request(address, path, body, **{"Accept-Encoding": "br, gzip"})[1].startswith(start)


@pytest.mark.parametrize(
    "body", ["", "[1]", '{"order": [0, 0]}', '{"job": "png"}', '{"formula": "a &"}', '{"ones": 1}']
)
def test_a_bad_query_gets_an_error(address, body):
    assert json.loads(request(address, "query", body)[1])["error"]
    assert sizes(ask(address))[:4] == [7, 5, 6, 4]


def test_families_and_orders_have_the_sizes_of_run(address):
    def expected(variables):
        words = [PAIRS["formula"], "-k", 5, "--variables", variables, "--kind", "all"]
        return [int(row["nodes"]) for row in run_rows("expr", *words)]

    assert sizes(ask(address, **PAIRS, position=4)) == expected(PAIRS["variables"])
    sifted = ask(address, **PAIRS, position=4, sift=0)
    names = ",".join(sifted["frame"]["variables"][variable] for variable in sifted["order"])
    assert sizes(sifted) == expected(names) and sizes(sifted)[0] == 2 * 5 + 2
    assert sizes(ask(address, **PAIRS, position=4)) == expected(PAIRS["variables"])


def test_the_slider_moves_through_the_files_that_were_named(tmp_path):
    for k in (2, 3, 4):
        (tmp_path / f"{k}.expr").write_text("|".join("abcd"[:k]))
    with exploring(tmp_path / "{k}.expr", "-k", "2,3", "--kind", "bdd") as (_, address):
        assert [sizes(ask(address, position=at)) for at in (0, 1, 2)] == [[4], [5], [5]]


def test_a_source_from_standard_input_can_be_returned_to():
    with subprocess.Popen(["echo", "a | b | c"], stdout=subprocess.PIPE) as pipe:
        with exploring("-", "--input-format", "expr", stdin=pipe.stdout) as (_, address):
            assert [sizes(ask(address, formula=typed))[0] for typed in ("a", None)] == [3, 5]


def test_the_papers_apply_crosses_a_chain_in_one_step(address):
    operands = {"f": "or(i in 1..k: x[i])", "g": "!or(i in 1..k: x[i]) | z"}
    runs = ask(address, **PAIRS, position=8, job="and", **operands)["runs"]
    assert [run["steps"] for run in runs[:2]] == [9, 1]
    assert "crosses 9 levels of a chain in one step" in runs[1]["events"][0]["words"]


def test_the_papers_apply_agrees_with_the_engine(address):
    """The server compares the two results, so it is enough that every rule comes up."""
    generator = random.Random(1)

    def operand():
        literals = (generator.choice(["", "!"]) + name for name in generator.sample("abcdef", 3))
        return "({} {} {} ^ {})".format(next(literals), generator.choice("&|"), *literals)

    pairs = [(f"{operand()} | c | d", f"{operand()} & !d & !e") for _ in range(15)]
    pairs += [("a & !a | c ^ d", "!c | d")]  # Both start with the same don't-care chain.
    words = ""
    for (f, g), job in itertools.product(pairs, ["and", "or"]):
        runs = ask(address, formula="a|b|c|d|e|f", job=job, f=f, g=g)["runs"]
        words += " ".join(event["words"] for run in runs for event in run["events"])
    rules = "don't-care rule,zero-suppression rule,level is suppressed,chain rule,No rule,is cut"
    assert [rule for rule in rules.split(",") if rule not in words] == []


def test_a_walk_stays_on_solutions_and_shows_few_nodes():
    with exploring("queens", "-n", 8, "--kind", "all", "--max-size", 100) as (_, address):
        for level in range(0, 64, 9):
            ones = random.Random(level).sample(range(64), 30)
            frame = ask(address, level=level, ones=ones)["frame"]
            queens = [divmod(square, 8) for square in frame["solutions"][0]]
            for line in (lambda r, c: r, lambda r, c: c, lambda r, c: r + c, lambda r, c: r - c):
                assert len({line(*queen) for queen in queens}) == len(queens) == 8
            assert level in range(*frame["excerpt"]["levels"])
            assert max(len(view["vertices"]) for view in frame["views"]) < 50
        assert ask(address, ones=[0, 1], solves=False)["frame"]["excerpt"]["values"] == [False]


@pytest.mark.parametrize(
    "limit, message", [("--time-limit=0.5", "more than 0.5 s"), ("--max-memory=40M", "40 MB")]
)
def test_a_formula_that_explodes_gets_a_message(limit, message):
    with exploring("example", limit) as (_, address):
        assert message in ask(address, **EXPLOSION)["error"]
        assert sizes(ask(address)) == [7, 5, 6, 4]


def test_typing_on_ends_the_last_work_and_so_does_the_programs_end():
    with exploring("example") as (process, address), ThreadPoolExecutor() as pool:
        slow = pool.submit(ask, address, **EXPLOSION)
        wait_until(lambda: ask(address) and slow.done())
        assert "gave way" in slow.result()["error"]
        helpers = children(process)
    assert len(helpers) == 2
    wait_until(lambda: not any(map(is_running, helpers)))
