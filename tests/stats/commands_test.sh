#!/usr/bin/env bash
# stats, merge, render and shards, as a user runs them. MPI stays on this machine.
set -euo pipefail

birkhoff=$(realpath "$1")
cd "$TEST_TMPDIR"

fail() {
  echo "FAILED: $*" >&2
  exit 1
}

# refused STATUS MESSAGE COMMAND...
refused() {
  local status=0
  "${@:3}" >/dev/null 2>error.txt || status=$?
  [[ $status == "$1" ]] || fail "status $status from ${*:3}: $(cat error.txt)"
  grep -qF -- "$2" error.txt || fail "no '$2' from ${*:3}: $(cat error.txt)"
}

# MPI keeps sockets in a session directory, whose path must be short.
session=$(mktemp -d /tmp/birkhoff-mpi.XXXXXX)
trap 'rm -rf "$session"' EXIT
mpi=(env HOME="$session" TMPDIR="$session" mpirun -n 3 --oversubscribe --bind-to none)
# These let Open MPI 4 run without ssh or a network. Version 5 refuses them.
if [[ $(mpirun --version) == *"Open MPI) 4."* ]]; then
  mpi+=(--mca plm isolated --mca btl self --mca oob_tcp_if_include lo)
fi
[[ $(id -u) != 0 ]] || mpi+=(--allow-run-as-root)

run=(aztec 5 -n 1000 --first 3 --seed 1)
"$birkhoff" stats "${run[@]}" -o single.json
"$birkhoff" sample "${run[@]}" -o single.jsonl

"${mpi[@]}" "$birkhoff" stats "${run[@]}" --shard auto -o 'mpi-{shard}.json'
"$birkhoff" merge mpi-2.json mpi-0.json mpi-1.json --json | cmp - single.json
"${mpi[@]}" "$birkhoff" sample "${run[@]}" --shard auto -o 'mpi-{shard}.jsonl'
cat mpi-*.jsonl | cmp - single.jsonl
refused 2 'would all write to one.json' \
  "${mpi[@]}" "$birkhoff" stats "${run[@]}" --shard auto -o one.json

for ending in txt csv npy svg png; do
  "$birkhoff" stats "${run[@]}" --table heights -o "single.$ending"
  "$birkhoff" merge mpi-*.json --table heights -o "merged.$ending"
  cmp "single.$ending" "merged.$ending"
done
refused 2 'missing shard 1/3' "$birkhoff" merge mpi-0.json mpi-2.json -o gap.json
[[ -z $(find . -name 'gap.*') ]] || fail "a refused merge left a file"

# The array 0-20:10, in which each job starts four tasks: twelve shards, with padded numbers.
array=(SLURM_ARRAY_TASK_MIN=0 SLURM_ARRAY_TASK_MAX=20 SLURM_ARRAY_TASK_STEP=10)
for job in 0 10 20; do
  for task in 0 1 2 3; do
    env "${array[@]}" SLURM_ARRAY_TASK_COUNT=3 SLURM_ARRAY_TASK_ID=$job SLURM_PROCID=$task \
      SLURM_STEP_NUM_TASKS=4 "$birkhoff" sample "${run[@]}" --shard auto -o 'slurm-{shard}.jsonl'
  done
done
cat slurm-*.jsonl | cmp - single.jsonl
# A batch script is one process, however many tasks its job may start.
env "${array[@]}" SLURM_ARRAY_TASK_COUNT=3 SLURM_ARRAY_TASK_ID=10 SLURM_PROCID=0 SLURM_NTASKS=4 \
  "$birkhoff" stats "${run[@]}" --shard auto | cmp - mpi-1.json
PMI_RANK=2 PMI_SIZE=3 "$birkhoff" stats "${run[@]}" --shard auto -o 'pmi-{shard}.json'
cmp pmi-2.json mpi-2.json

# The list 0,2,4 has no step variable, and 0,1,4 has a task that is out of step.
list=(SLURM_ARRAY_TASK_MIN=0 SLURM_ARRAY_TASK_MAX=4 SLURM_ARRAY_TASK_COUNT=3)
job=(env "${list[@]}" SLURM_ARRAY_TASK_ID=2)
shard=("$birkhoff" stats "${run[@]}" --shard auto -o 'list-{shard}.json')
refused 0 'took 1/3, which is 333 of the 1000 samples; job 1/3 by SLURM_ARRAY_TASK_ID=2' \
  "${job[@]}" "${shard[@]}"
cmp list-1.json mpi-1.json
refused 2 'evenly spaced' "${job[@]}" SLURM_ARRAY_TASK_ID=1 "${shard[@]}"

# The array was submitted from inside an srun of four tasks, and has inherited its variables.
step=(SLURM_PROCID=0 SLURM_STEP_NUM_TASKS=4 SLURM_STEP_TASKS_PER_NODE=4)
refused 2 'but SLURM_NTASKS is 1' "${job[@]}" "${step[@]}" SLURM_NTASKS=1 "${shard[@]}"
refused 2 'left over' "${job[@]}" "${step[@]}" SLURM_NTASKS=4 SLURM_TASKS_PER_NODE=1 "${shard[@]}"
refused 2 'left over' "${job[@]}" "${step[@]}" PMI_RANK=0 PMI_SIZE=4 SLURM_NTASKS=1 "${shard[@]}"
refused 0 'took 1/3' "${job[@]}" SLURM_PROCID=0 SLURM_STEP_NUM_TASKS=1 SLURM_NTASKS=4 "${shard[@]}"
refused 0 'process 0/4 by SLURM_PROCID=0, SLURM_STEP_NUM_TASKS=4' \
  "${job[@]}" "${step[@]}" SLURM_NTASKS=4 SLURM_TASKS_PER_NODE=4 "${shard[@]}"
refused 2 'SLURM_STEP_NUM_TASKS is not set' "${job[@]}" SLURM_PROCID=2 "${shard[@]}"
refused 2 'disagree' env OMPI_COMM_WORLD_{RANK=0,SIZE=2} PMI_{RANK=0,SIZE=4} "${shard[@]}"

refused 2 'evenly spaced' env "${array[@]}" SLURM_ARRAY_TASK_COUNT=2 SLURM_ARRAY_TASK_ID=10 \
  "$birkhoff" stats "${run[@]}" --shard auto
refused 2 'starts at 0 or 1' env SLURM_ARRAY_TASK_{MIN,MAX,ID}=3 SLURM_ARRAY_TASK_COUNT=1 \
  "$birkhoff" stats "${run[@]}" --shard auto
refused 2 'found no rank' "$birkhoff" stats "${run[@]}" --shard auto
refused 2 'needs --seed' "$birkhoff" stats aztec 5 -n 9 --shard 0/2
for shard in 2/2 0/0 1 1/ a/b 0/99999999999999999999; do
  refused 2 'I from 0' "$birkhoff" stats "${run[@]}" --shard "$shard"
done
refused 2 'overflow' "$birkhoff" stats aztec 5 -n 9 --first 18446744073709551610
refused 2 'saved as JSON' "$birkhoff" stats "${run[@]}" --shard 0/2 -o part.csv
refused 2 'takes no -n' "$birkhoff" stats aztec 5 -n 9 --exact
refused 2 'no heights' "$birkhoff" stats boolean 3 -n 9 --table heights

refused 3 'nothing was written' "$birkhoff" stats asm 9 -n 10000000000 --timeout 0.2 -o slow.json
[[ -z $(find . -name 'slow.*') ]] || fail "a stopped run left a file"

# A merge needs no model file, even to draw the graph.
printf 'a b\nb c\nc d\nd a\n' >square.txt
"$birkhoff" stats matching square.txt -n 50 --seed 1 -o square.json
"$birkhoff" stats matching square.txt -n 50 --seed 1 -o square.svg
rm square.txt
"$birkhoff" merge square.json --format svg | cmp - square.svg

"$birkhoff" sample aztec 5 --seed 1 --first 7 -o seventh.svg
"$birkhoff" render aztec 5 --samples single.jsonl --index 7 | cmp - seventh.svg
refused 2 'no sample has the index 2' "$birkhoff" render aztec 5 --samples single.jsonl --index 2
refused 2 'single.jsonl:1: not an object' "$birkhoff" render aztec 6 --samples single.jsonl
refused 2 'DOT is for graphs' "$birkhoff" render aztec 5 --samples single.jsonl -o no.dot
