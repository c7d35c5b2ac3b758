// The batch script of a job array. Of the user's text it holds only paths, quoted, and settings that were checked.

export interface Settings {
  partition?: string;
  time?: string;
}

/** One word to a POSIX shell, whatever it holds. */
export const shellWord = (text: string): string =>
  /^[\w./:,+@%][\w./:,+@%=-]*$/.test(text) ? text : `'${text.replace(/^-/, './-').replaceAll("'", `'\\''`)}'`;

/** Rising numbers as `--array` takes them: "0,3-5". */
export function arrayText(tasks: number[]): string {
  const runs: number[][] = [];
  for (const task of tasks) {
    const last = runs.at(-1);
    if (last?.at(-1) === task - 1) last[1] = task;
    else runs.push([task]);
  }
  return runs.map((ends) => ends.join('-')).join();
}

/** sbatch passes over a line that begins with two hashes. */
const directive = (name: string, value: string | undefined, example: string): string =>
  value === undefined ? `##SBATCH --${name}=${example}` : `#SBATCH --${name}=${value}`;

export function batchScript(folder: string, uuid: string, tasks: number, { partition, time }: Settings): string {
  return `#!/bin/bash
# A Twinwell sweep. Submit it with sbatch, and gather its results with: twinwell runs import THIS-FOLDER
# Edit the lines below, or override them: sbatch --partition=NAME --time=2:00:00 --cpus-per-task=4 sweep.sbatch
#SBATCH --job-name=twinwell
#SBATCH --array=${arrayText(Array.from({ length: tasks }, (_, task) => task))}
#SBATCH --ntasks=1
#SBATCH --cpus-per-task=1
#SBATCH --output=twinwell-%A.out
#SBATCH --open-mode=append
${directive('partition', partition, 'NAME')}
${directive('time', time, '1:00:00')}

# A task needs Node 20 or later, and nothing else. If your cluster has it as a module, load it here.

set -eu
task=\${SLURM_ARRAY_TASK_ID:?This script is a job array: submit it with sbatch.}

node=${shellWord(process.execPath)}
[ -x "$node" ] || node=node
node=\${TWINWELL_NODE:-$node}
if ! command -v "$node" >/dev/null; then
  echo "Task $task: Node was not found. Load it in this script, or set TWINWELL_NODE." >&2
  exit 1
fi

# Slurm runs a copy of this script, and the folder may have been moved since it was written.
submitted=
if [ -n "\${SLURM_JOB_ID:-}" ]; then
  submitted=$(scontrol show job "$SLURM_JOB_ID" 2>/dev/null | sed -n '/^ *Command=/{s///p;q;}')
fi
for folder in "$(dirname -- "\${submitted:-$0}")" "\${SLURM_SUBMIT_DIR:-.}" ${shellWord(folder)}; do
  if grep -qsF -- ${shellWord(uuid)} "$folder/sweep.json"; then
    exec "$node" "$folder/program/sweep-task.cjs" "$task" "\${SLURM_CPUS_PER_TASK:-1}"
  fi
done
echo "Task $task: The sweep's folder was not found. Submit the script from within it." >&2
exit 1
`;
}
