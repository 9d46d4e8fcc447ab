"""Stands in for sbatch, squeue and scontrol, to show what a one-node cluster cannot.

It is called with the name of the tool, and keeps its jobs and a log of calls in state.json, beside
the scenario. Each call of squeue finishes the next task.
"""
import json
import os
import subprocess
import sys
import time
from pathlib import Path

HOME = Path(os.environ["STAND_IN"])
state = json.loads((HOME / "state.json").read_text())
tool, *words = sys.argv[1:]
options = dict(word.split("=", 1) for word in words if word.startswith("--") and "=" in word)


def sbatch():
    cluster = options.get("--clusters", os.environ.get("SBATCH_CLUSTERS", ""))
    cluster = (words[words.index("-M") + 1] if "-M" in words else cluster).split(",")[-1]
    count = int(options["--array"].split("-")[1]) + 1
    queued = sum(task["state"] == "PENDING" for task in state["tasks"]) + state["other jobs"]
    if queued + count > state["limit"]:
        return "sbatch: error: QOSMaxSubmitJobPerUserLimit"
    fault = state["faults"].pop(0) if state["faults"] else ""
    job = len(state["calls"])
    for index in range(0 if fault == "lost" else count):
        task = dict(job=job, index=index, name=options["--job-name"], script=words[-3:])
        state["tasks"].append({**task, "cluster": cluster, "state": "PENDING"})
    if fault:
        return "sbatch: error: Batch job submission failed: Socket timed out on send/recv operation"
    print(f"You have used 12 hours\n{job}" + (f";{cluster}" if cluster else ""))


def run(task):
    environment = {**os.environ, "SLURM_ARRAY_TASK_ID": str(task["index"])}
    subprocess.run(["sh", *task["script"]], env=environment, check=True)


def squeue():
    if any(name.startswith("SQUEUE_") for name in os.environ):
        return
    if "--name" not in options:
        print("job 1\n" * state["other jobs"])
        state["other jobs"] = 0
        return
    for task in state["tasks"]:
        if task["state"] == "COMPLETED" and task.pop("lags", False):
            run(task)
            time.sleep(state["lag"])
            break
        if task["state"] == "PENDING":
            task.update(state="COMPLETED", lags=state["lag"] > 0)
            if not task["lags"]:
                run(task)
            break
    if "--clusters" in options:
        print("CLUSTER:", options["--clusters"])
    for task in state["tasks"]:
        is_there = task["cluster"] in options.get("--clusters", "").split(",")
        if is_there and task["name"] in options["--name"]:
            print(task["name"], task["job"], task["index"], task["state"])


def scontrol():
    print("MaxArraySize = 1001")


state["calls"].append([tool, *words])
error = globals()[tool]()
(HOME / "state.json").write_text(json.dumps(state))
sys.exit(error)
