import re

from documents import tool
from program import chaindd

COMPLETE = """
COMP_WORDS=(chaindd "$@") COMP_CWORD=$#
_chaindd
echo "${COMPREPLY[@]}"
"""


def complete(script, line):
    return tool("bash", "-c", script + COMPLETE, "bash", *line.split(" ")).split()


def test_manual_and_completion_know_every_option_of_the_help():
    script = chaindd("generate", "bash-completion").stdout
    page = tool(
        "groff", "-man", "-ww", "-Tascii", "-P-cbou", text=chaindd("generate", "man").stdout
    )
    commands = complete(script, "")
    assert {"run", "draw", "plot"} <= set(commands)
    for command in commands:
        options = set(re.findall(r"(?m)^  (--?[a-z][\w-]*)", chaindd(command, "--help").stdout))
        assert set(complete(script, f"{command} -")) == options | {"--help"}
        assert f"chaindd {command}" in page
        assert options <= set(page.split())


def test_completion_offers_values(tmp_path, monkeypatch):
    script = chaindd("generate", "bash-completion").stdout
    monkeypatch.chdir(tmp_path)
    (tmp_path / "queue.blif").touch()
    assert complete(script, "run que") == ["queens", "queue.blif"]
    assert complete(script, "draw example --kind bdd,le") == ["bdd,levelized"]
    assert complete(script, "run queens --encoding = b") == ["binary"]
    assert complete(script, "run queens -n ") == []
    assert complete(script, "figure size") == ["size-bounds"]
