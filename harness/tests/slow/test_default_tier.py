from program import chaindd, needs_data, read_csv


@needs_data
def test_every_cell_of_the_default_tier_is_as_expected(tmp_path):
    chaindd("reproduce", "--out", tmp_path, "--no-report")
    for experiment in read_csv(tmp_path / "experiments.csv"):
        for cell in read_csv(tmp_path / f"{experiment['name']}.csv"):
            assert cell["verdict"] != "input-absent" or "password" in cell["row"]
            assert cell["measured"] in ("", cell["expected"]) or cell["verdict"] == "shown"
