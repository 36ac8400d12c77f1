import {
  execFileSync,
  spawn,
  type ChildProcessWithoutNullStreams,
  type CommonOptions,
} from "node:child_process";
import { fatal, type MddocError } from "../../records/problems.js";
import { attempt, errorCode } from "../files/system.js";

interface Options {
  readonly input?: string;
  readonly variables?: NodeJS.ProcessEnv;
  /** Takes the output as it comes, in place of `stdout`. */
  readonly onText?: (chunk: string) => void;
}

interface Finished {
  /** Null if git could not start, or was killed. */
  readonly code: number | null;
  readonly stdout: Buffer;
  readonly stderr: string;
}

/**
 * A git hook runs with variables such as GIT_DIR, which would override the folder that git is started in.
 * The others here change how git reads paths and prints diffs.
 */
const MISLEADING_VARIABLE =
  /^GIT_(DIR|COMMON_DIR|(IMPLICIT_)?WORK_TREE|(INDEX|GRAFT|SHALLOW)_FILE|OBJECT_DIRECTORY|(INTERNAL_SUPER_)?PREFIX|\w+_PATHSPECS|DIFF_OPTS|EXTERNAL_DIFF)$/;

/** Paths are never read as patterns. */
const COMMON_FLAGS = ["--literal-pathspecs", "--no-optional-locks"];

/** Keeps git from asking a remote for an object that the clone lacks. */
export const OFFLINE = { GIT_NO_LAZY_FETCH: "1", GIT_ALLOW_PROTOCOL: "" };

/** No shell is involved. Without `windowsHide`, each call from an editor would flash a console window. */
function processOptions(cwd: string, variables: NodeJS.ProcessEnv = {}): CommonOptions {
  const env = Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !MISLEADING_VARIABLE.test(name)),
  );
  return { cwd, env: { ...env, ...variables }, windowsHide: true };
}

export function startGit(
  cwd: string,
  args: readonly string[],
  variables?: NodeJS.ProcessEnv,
): ChildProcessWithoutNullStreams {
  return spawn("git", [...COMMON_FLAGS, ...args], processOptions(cwd, variables));
}

function run(
  cwd: string,
  args: readonly string[],
  { input, variables, onText }: Options = {},
): Promise<Finished> {
  return new Promise((resolve) => {
    const child = startGit(cwd, args, variables);
    const stdout: Buffer[] = [];
    const stderr: Buffer[] = [];
    if (onText) child.stdout.setEncoding("utf8").on("data", onText);
    else child.stdout.on("data", (chunk: Buffer) => stdout.push(chunk));
    child.stderr.on("data", (chunk: Buffer) => stderr.push(chunk));
    child.on("error", (error) => {
      const reason =
        errorCode(error) === "ENOENT"
          ? "git is not installed, or is not on the PATH."
          : error.message;
      resolve({ code: null, stdout: Buffer.alloc(0), stderr: reason });
    });
    child.on("close", (code, signal) => {
      resolve({
        code,
        stdout: Buffer.concat(stdout),
        stderr: signal ? `it was stopped by ${signal}.` : Buffer.concat(stderr).toString().trim(),
      });
    });
    // Git may exit without reading its input; its exit code tells the rest.
    child.stdin.on("error", () => undefined).end(input);
  });
}

export function gitProblem(message: string, hint: string): MddocError {
  return fatal({ code: "git", message, hint });
}

/** Warnings may come before the line that gives the reason, and git's advice comes after it. */
function failed(args: readonly string[], { code, stderr }: Finished): MddocError {
  const lines = stderr.split("\n").filter((line) => line.trim() !== "");
  const fatalAt = lines.findIndex((line) => line.startsWith("fatal: "));
  const [reason = `it exited with ${code}.`, ...advice] = lines.slice(Math.max(0, fatalAt));
  const command = args.find((arg) => /^[a-z][a-z-]*$/.test(arg)) ?? "";
  return gitProblem(
    `git ${command} failed: ${reason.replace(/^fatal: /, "")}`,
    advice.map((line) => line.trim()).join(" ") ||
      "Nothing was checked, since this command needs git's history. With a lock, `mddoc check` needs no git.",
  );
}

/** What git printed. Throws if it failed. */
export async function gitBytes(
  cwd: string,
  args: readonly string[],
  input?: string,
): Promise<Buffer> {
  const finished = await run(cwd, args, { input });
  if (finished.code !== 0) throw failed(args, finished);
  return finished.stdout;
}

export async function git(cwd: string, args: readonly string[]): Promise<string> {
  return (await gitBytes(cwd, args)).toString();
}

/** Hands over git's output piece by piece, since a whole history does not fit in memory. */
export async function streamGit(
  cwd: string,
  args: readonly string[],
  separator: "\n" | "\0",
  visit: (piece: string) => void,
  input?: string,
): Promise<void> {
  let rest = "";
  const onText = (chunk: string): void => {
    const pieces = chunk.split(separator);
    pieces[0] = rest + (pieces[0] ?? "");
    rest = pieces.pop() ?? "";
    for (const piece of pieces) visit(piece);
  };
  const { code, stderr } = await run(cwd, args, { input, variables: OFFLINE, onText });
  if (code !== 0)
    throw gitProblem(
      `git could not read the history: ${stderr.split("\n").at(-1) ?? ""}`,
      "If the clone is partial or damaged, clone it again in full.",
    );
}

/** For commands such as `merge-base`, which exit with 1 to say "there is none". Any other failure throws. */
export async function gitAnswer(
  cwd: string,
  args: readonly string[],
  input?: string,
): Promise<string | undefined> {
  const finished = await run(cwd, args, { input });
  if (finished.code === 1) return undefined;
  if (finished.code !== 0) throw failed(args, finished);
  return finished.stdout.toString().trim();
}

/** What git printed, or undefined if it failed for any reason. Not for anything that a verdict rests on. */
export async function tryGit(cwd: string, args: readonly string[]): Promise<string | undefined> {
  const finished = await run(cwd, args);
  return finished.code === 0 ? finished.stdout.toString().trim() : undefined;
}

/** Like `tryGit`, for a caller that cannot wait. */
export function tryGitSync(cwd: string, args: readonly string[]): string | undefined {
  return attempt(() =>
    execFileSync("git", [...COMMON_FLAGS, ...args], {
      ...processOptions(cwd),
      encoding: "utf8",
      maxBuffer: Infinity,
      stdio: "pipe",
    }),
  );
}
