"""A private one-node Slurm cluster, in a network namespace that has only a loopback device."""
import contextlib
import getpass
import os
import socket
import subprocess
from pathlib import Path

from program import wait_until

CONFIGURATION = """
ClusterName=chaindd
SlurmctldHost={host}(127.0.0.1)
SlurmUser={user}
SlurmdUser={user}
AuthInfo=socket={home}/munge.socket
StateSaveLocation={home}/state
SlurmdSpoolDir={home}/spool
SlurmctldPidFile={home}/slurmctld.pid
SlurmdPidFile={home}/slurmd.pid
MailProg=/bin/true
MpiDefault=none
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU_Memory
DefMemPerCPU=500
SchedulerParameters=batch_sched_delay=0,sched_interval=1,sched_min_interval=0
SlurmdParameters=config_overrides
ReturnToService=2
KillWait=2
MaxArraySize=3
NodeName={host} NodeAddr=127.0.0.1 CPUs=8 RealMemory=8000
PartitionName=main Nodes=ALL Default=YES State=UP
"""


def tool(*words):
    return subprocess.run(words, capture_output=True, text=True).stdout.strip()


def set_up_loopback():
    devices = [name for _, name in socket.if_nameindex()]
    assert "lo" in devices and tool("ip", "route") == "", "run this under `unshare -n`"
    subprocess.run(["ip", "link", "set", "lo", "up"], check=True)
    subprocess.run(["ip", "address", "add", "127.0.0.2/8", "dev", "lo"], check=True)


@contextlib.contextmanager
def daemon(home, *words):
    with open(home / f"{words[0]}.log", "w") as log:
        process = subprocess.Popen(words, stdout=log, stderr=log)
    try:
        yield
    finally:
        process.terminate()
        process.wait(30)


@contextlib.contextmanager
def running_cluster(home: Path):
    set_up_loopback()
    os.environ["PATH"] += ":/usr/sbin"
    os.environ["SLURM_CONF"] = str(home / "slurm.conf")
    host = socket.gethostname().split(".")[0]
    text = CONFIGURATION.format(home=home, host=host, user=getpass.getuser())
    (home / "slurm.conf").write_text(text)
    (home / "munge.key").write_bytes(os.urandom(128))
    (home / "munge.key").chmod(0o600)
    files = {"socket": "socket", "key-file": "key", "pid-file": "pid", "seed-file": "seed"}
    options = [f"--{option}={home}/munge.{suffix}" for option, suffix in files.items()]
    with daemon(home, "munged", "--foreground", "--force", *options):
        wait_until((home / "munge.socket").exists)
        with daemon(home, "slurmctld", "-D", "-c"), daemon(home, "slurmd", "-D"):
            wait_until(lambda: tool("sinfo", "--noheader", "--format=%T") == "idle")
            try:
                yield
            finally:
                tool("scancel", "--partition=main")
                wait_until(lambda: tool("squeue", "--noheader") == "")
