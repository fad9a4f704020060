/** sbatch and squeue. Their arguments never pass through a shell. */
import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { InputError, SolveError } from "../../../core/errors.ts";

async function call(command: string, words: readonly string[]): Promise<{ output: string } | { complaint: string }> {
  try {
    return { output: (await promisify(execFile)(command, words)).stdout };
  } catch (failure) {
    const { code, stderr, message } = failure as NodeJS.ErrnoException & { stderr?: string };
    if (code === "ENOENT")
      throw new InputError(
        `There is no ${command} on this machine: use a login node of the cluster, or leave out --slurm.`,
      );
    return { complaint: stderr?.trim() || message };
  }
}

/** Returns the job's number, followed by ";cluster" if Slurm names one. */
export async function sbatch(words: readonly string[]): Promise<string> {
  const answer = await call("sbatch", ["--parsable", ...words]);
  if ("complaint" in answer)
    throw new InputError(`sbatch refused the job. Check the --sbatch options.\n${answer.complaint}`);
  const job = /^\d+(;\S+)?$/m.exec(answer.output)?.[0];
  if (job) return job;
  throw new SolveError(
    `sbatch gave no job number, but: ${answer.output.trim() || "nothing"}. Check squeue before trying again.`,
  );
}

/** Whether any task of the array is waiting or running; undefined if Slurm does not answer. */
export async function isQueued(job: string): Promise<boolean | undefined> {
  const [number, cluster] = job.split(";");
  const answer = await call("squeue", [
    "--noheader",
    "--format=%i",
    `--jobs=${number}`,
    ...(cluster ? [`--clusters=${cluster}`] : []),
  ]);
  if ("output" in answer) return /^\d/m.test(answer.output);
  return /invalid job id/i.test(answer.complaint) ? false : undefined;
}
