"""How long the live explorer takes from a user's action to the painted answer, as CSV.

It drives Chromium, so run it with the Python of `make venv`:

    build/venv/bin/python harness/bench/explorer_latency.py build/bin/chaindd
"""

import csv
import shutil
import statistics
import subprocess
import sys

from playwright.sync_api import Browser, sync_playwright

REPEATS = 20
PAIRS = ["expr", "or(i in 1..k: x[i] & y[i])", "--variables", "x[1..k],y[1..k]"]
# Each is JavaScript for the i-th repeat.
ACTIONS = {
    "type": 'find("#formula").value += " "; find("#formula").dispatchEvent(new Event("input"))',
    "move": """find(`#variables [data-level="${i % 3}"]`).dispatchEvent(
        new KeyboardEvent("keydown", {key: "ArrowRight", shiftKey: true, bubbles: true}))""",
    "sift": 'find("#sift").click()',
    "walk": 'find(i % 4 < 2 ? "#down" : "#up").click()',
    "solution": 'find("#solution").click()',
}
SMALL = ["type", "move", "sift"]
LARGE = ["walk", "solution"]
CASES = [
    ([*PAIRS, "-k", "2"], SMALL, 100),
    ([*PAIRS, "-k", "4"], SMALL, 100),
    ([*PAIRS, "-k", "6"], SMALL, 100),
    (["expr", "exactly(9, i in 1..k: x[i])", "-k", "27"], SMALL, 100),
    (["queens", "-n", "12"], LARGE, 200),
    ([*PAIRS, "-k", "23", "--kind", "bdd"], LARGE, 200),
]
# A task that is queued from an animation frame runs once that frame is painted.
TIMED = """async i => {
    const start = performance.now();
    ACTION;
    const {body} = document;
    await new Promise(done => new MutationObserver(() => body.ariaBusy === "false" && done())
        .observe(body, {attributeFilter: ["aria-busy"]}));
    await new Promise(done => requestAnimationFrame(() => setTimeout(done)));
    if (find("#error").textContent) throw new Error(find("#error").textContent);
    return performance.now() - start;
}"""


def measure(browser: Browser, address: str, action: str) -> tuple[str, list[float]]:
    """The sizes of the diagrams, and the milliseconds of each repeat."""
    page = browser.new_page(viewport={"width": 1366, "height": 900})
    page.goto(address)
    page.wait_for_selector("body[aria-busy=false]")
    sizes = page.locator("#compare figcaption data").all_inner_texts()
    script = TIMED.replace("ACTION", ACTIONS[action])
    times = [page.evaluate(script, repeat) for repeat in range(REPEATS)]
    page.close()
    return " ".join(size.split()[0].replace(",", "") for size in sizes), times


def main(program: str) -> None:
    table = csv.writer(sys.stdout, lineterminator="\n")
    table.writerow(["source", "nodes", "action", "median_ms", "most_ms", "target_ms"])
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        for source, actions, target in CASES:
            command = [program, "explore", *source, "--no-open"]
            with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
                try:
                    address = next(iter(server.stdout or [])).strip()
                    for action in actions:
                        sizes, times = measure(browser, address, action)
                        spread = [round(statistics.median(times)), round(max(times))]
                        table.writerow([" ".join(source), sizes, action, *spread, target])
                finally:
                    server.terminate()


if __name__ == "__main__":
    main(sys.argv[1])
