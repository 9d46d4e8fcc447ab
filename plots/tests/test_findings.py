from cells import Experiment
from findings import findings_of
from table import parse_table


def findings(*lines):
    header = "row,workload,k,kind,measure,measured,published,verdict,reorder"
    table = parse_table("\n".join([header, *lines]), "table")
    return {f.key: f for f in findings_of([Experiment("name", "", "", False, "", table)])}


def test_gains_are_computed_from_final_sizes_of_real_workloads():
    found = findings(
        "A,a,,bdd,nodes,900,900,match,",
        "A,a,,cbdd,nodes,200,201,differs,",
        "A,a,,cbdd,nodes,1,,shown,sift",
        "A,a,,cbdd,peak_nodes,2,,shown,",
        "A,a,,zdd,nodes,400,,shown,",
        "A,a,,czdd,nodes,392,,shown,",
        "A,a,,tbdd,nodes,100,,shown,",
        "A,a,,esrbdd,nodes,300,,shown,",
        "A,a,,rexbdd,nodes,50,,shown,",
        "B,b,,bdd,nodes,,7,not-run,",
        "D,d,,zdd,nodes,17,,shown,",
        "D,d,,czdd,nodes,2,,shown,",
        "C,or-chain,99,bdd,nodes,101,,shown,",
        "C,or-chain,99,cbdd,nodes,3,,shown,",
    )
    assert "Of 2 diagrams with at least 100 nodes, chains shrink 1 " in found["help"].text
    assert "4.5 times, is “A”" in found["help"].text
    assert "ZDD is “A”, with 400 nodes" in found["no-help"].text
    assert "2.00% of the nodes" in found["no-help"].text
    assert "0.50 times the nodes, an ESRBDD 1.50 and a RexBDD 0.25" in found["successors"].text
    assert "bounds" not in found


def test_effort_is_set_against_the_papers():
    found = findings(
        "W,words,,zdd,operations,9000,3000,shown,",
        "W,words,,czdd,operations,50,200,shown,",
        "V,words,,zdd,operations,,70,not-run,",
        "V,words,,czdd,operations,5,7,shown,",
    )
    assert "180 times the operations of a CZDD here, and 15 times" in found["effort"].text
    assert "3.0 times the paper's count, and our CZDD 0.25 times" in found["effort"].text


def test_bounds_are_called_tight_only_when_the_rows_show_it():
    def title(cbdd):
        lines = ["W,worst-3x,9,czdd,nodes,1000,,shown,", f"W,worst-3x,9,cbdd,nodes,{cbdd},,shown,"]
        return findings(*lines)["bounds"].title

    assert ["tight" in title(cbdd) for cbdd in (2500, 2995, 3001)] == [False, True, False]
