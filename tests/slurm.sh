#!/usr/bin/env bash
# Builds a project locally and on a real one-node Slurm, and compares every CSV file.
# Needs root, wabah on PATH, and Debian's slurmctld, slurmd, slurm-client, munge and iproute2.
# Slurm runs in private mount, network and process namespaces: it sees only loopback, changes
# nothing outside the scratch folder, and ends with this script.
set -euo pipefail
tests=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)

if [[ ${1-} != --inside ]]; then
    scratch=$(mktemp -d)
    trap 'rm -rf "$scratch"' EXIT
    chmod 755 "$scratch"
    setpriv --pdeathsig KILL unshare --mount --net --pid --fork --kill-child --mount-proc \
        "$tests/slurm.sh" --inside "$scratch"
    exit
fi
cd "$2"

start_slurm() {
    ip link set lo up
    # Without a second address, the resolver takes the machine to have no IPv4.
    ip address add 127.0.0.2/8 dev lo
    # The job-step plugin drops SLURM_CONF, so the config must stand in its usual place.
    for folder in /etc/slurm /etc/munge /run; do mount -t tmpfs -o mode=755 tmpfs "$folder"; done
    mkdir -p /run/munge state spool
    mungekey --create --keyfile /etc/munge/munge.key
    munged --force --log-file "$PWD/munged.log" --seed-file "$PWD/munged.seed"
    cat >/etc/slurm/slurm.conf <<CONFIG
ClusterName=loopback
SlurmctldHost=$(hostname -s)(127.0.0.1)
CommunicationParameters=NoInAddrAny,NoCtldInAddrAny
SlurmUser=root
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU_Memory
SlurmdParameters=config_overrides
StateSaveLocation=$PWD/state
SlurmdSpoolDir=$PWD/spool
SlurmctldLogFile=$PWD/slurmctld.log
SlurmdLogFile=$PWD/slurmd.log
JobCompType=jobcomp/filetxt
JobCompLoc=$PWD/jobs.log
MinJobAge=3600
NodeName=$(hostname -s) NodeAddr=127.0.0.1 CPUs=2 RealMemory=8000
PartitionName=main Nodes=ALL Default=YES State=UP
CONFIG
    slurmctld
    slurmd
    for _ in {1..60}; do
        [[ $(sinfo --noheader --format %T) == idle ]] && return
        sleep 1
    done
    tail slurmctld.log slurmd.log
    return 1
}

# The example project, and a simulated panel whose name and regions have spaces in them.
make_project() {
    wabah init "$1" >/dev/null
    PYTHONPATH=$tests${PYTHONPATH:+:$PYTHONPATH} python - "$1/simulated.csv" <<'PYTHON'
import sys
import pandas as pd
from projects import simulated_cases

parts = [simulated_cases(seed).assign(place=f"Simulated {seed}") for seed in range(4)]
pd.concat(parts).to_csv(sys.argv[1], index=False)
PYTHON
    echo "panels: {simulated land: {data: simulated.csv, region_column: place}}" \
        >>"$1/config/config.yaml"
}

checksums() { (cd "$1/results" && find . -name '*.csv' -print0 | sort -z | xargs -0 sha256sum); }

start_slurm
make_project local
make_project cluster
(cd local && wabah run 2>/dev/null >/dev/null)
SECONDS=0
(cd cluster && wabah run --profile slurm --slurm-status-command squeue \
    --slurm-init-seconds-before-status-checks 5) || { tail -n 30 -- $(find cluster/.snakemake/slurm_logs -type f); exit 1; }
(cd cluster && wabah verify)
completed=$(grep -c JobState=COMPLETED jobs.log)
diff <(checksums local) <(checksums cluster)
echo "$completed Slurm jobs in $SECONDS s; all $(checksums local | wc -l) CSV files equal the local ones."
