import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { yieldToBinding } from "./background-thread";
import { guard } from "./watchdog";

export interface TscTask {
  executable: string;
  configPath: string;
  /** The output folders that the tsconfig sets, by their options' names. */
  folders: Record<string, string>;
  hasDeclarations: boolean;
  hasBuildInfo: boolean;
}

export interface TscRun {
  status: number | null;
  lines: string[];
  /** Each output, under the name and with the text that it would have in the tsconfig's own folders. */
  files: Map<string, { text: string; sourceFileName?: string }>;
}

/** Runs tsc with its output turned to a temporary folder. Answers nothing if that cannot be done. */
export async function runTask(task: TscTask, answer: (run: TscRun | undefined) => void): Promise<void> {
  yieldToBinding();
  let scratch: string | undefined;
  let run: TscRun | undefined;
  try {
    scratch = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "inline-defaults-")));
    run = await runTsc(task, scratch);
  } catch (error) {
    // Such as a temporary folder that is full. The API needs none.
    if (!(error instanceof Error && "syscall" in error)) throw error;
  } finally {
    if (scratch !== undefined) fs.rmSync(scratch, { recursive: true, force: true });
  }
  answer(run);
}

async function runTsc(task: TscTask, scratch: string): Promise<TscRun> {
  const flags = [
    ...["--project", task.configPath, "--pretty", "false", "--noEmitOnError", "false", "--listFiles"],
    ...Object.keys(task.folders).flatMap((option) => [`--${option}`, path.join(scratch, option)]),
    ...(task.hasDeclarations ? ["--declarationMap"] : []),
    ...(task.hasBuildInfo ? ["--tsBuildInfoFile", path.join(scratch, "state.tsbuildinfo")] : []),
  ];
  const tsc = spawn(task.executable, flags, { stdio: ["ignore", "pipe", "ignore"] });
  guard(tsc, scratch);
  let printed = "";
  tsc.stdout.setEncoding("utf8").on("data", (text: string) => (printed += text));
  const [status] = (await once(tsc, "close")) as [number | null];
  const files: TscRun["files"] = new Map();
  for (const [option, folder] of Object.entries(task.folders)) collect(path.join(scratch, option), folder, files);
  return { status, lines: printed.split(/\r?\n/).filter(Boolean), files };
}

function collect(from: string, to: string, files: TscRun["files"]): void {
  const entries = fs.existsSync(from) ? fs.readdirSync(from, { withFileTypes: true }) : [];
  for (const { name } of entries.filter((entry) => entry.isDirectory()))
    collect(`${from}/${name}`, `${to}/${name}`, files);
  const names = entries.filter((entry) => entry.isFile()).map(({ name }) => name);
  for (const name of names) files.set(`${to}/${name}`, { text: fs.readFileSync(`${from}/${name}`, "utf8") });
  for (const name of names.filter((one) => one.endsWith(".map"))) {
    const [map, mapped] = [name, name.slice(0, -".map".length)].map((one) => files.get(`${to}/${one}`));
    if (!map || !mapped) continue;
    // A map names its one source by a path from the map's own folder.
    map.text = map.text.replace(/(?<="sources":\[)"(?:[^"\\]|\\.)*"/, (written) => {
      const source = path.resolve(from, JSON.parse(written) as string);
      map.sourceFileName = mapped.sourceFileName = source;
      return JSON.stringify(path.relative(to, source));
    });
  }
}
