import { Command, CommanderError } from "commander";
import { OWN_VERSION, PACKAGE_NAME, oneLine } from "../base";
import type { BuildFlags } from "./commands/build";
import { EXIT, type Report, jsonOf } from "./report";
import { styleFor } from "./style";

const EXIT_HELP = `
Exit status:
  0  clean
  1  findings
  2  bad usage or unreadable input
build exits as tsc does: 1 if errors withheld the output, 2 if they did not.`;

const BUILD_HINT = `build takes its files and compiler options from the tsconfig.
Run "${PACKAGE_NAME} build --help" for usage.`;

/** Runs one command and gives its exit status. Whatever goes wrong becomes a message. */
export async function runCommandLine(args: readonly string[]): Promise<number> {
  let status: number = EXIT.clean;
  try {
    const program = createProgram();
    addCommands(program, (report, command) => {
      const { json } = command.opts<{ json?: boolean }>();
      const lines = json ? [jsonOf(command.name(), report)] : report.lines(styleFor(process.stdout, process.env));
      process.stdout.write(lines.map((line) => `${line}\n`).join(""));
      status = report.status;
    });
    await program.parseAsync(args, { from: "user" });
    return status;
  } catch (error) {
    // Commander has printed its own message, the help or the version.
    if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.clean : EXIT.unusable;
    process.stderr.write(`error: ${oneLine(error instanceof Error ? error.message : String(error))}\n`);
    return EXIT.unusable;
  }
}

function createProgram(): Command {
  return new Command(PACKAGE_NAME)
    .description("Shows which defaults are written into calls, and finds those that a new release makes stale.")
    .version(OWN_VERSION)
    .addHelpText("afterAll", EXIT_HELP)
    .showHelpAfterError(`Run "${PACKAGE_NAME} --help" for usage.`)
    .configureOutput({ outputError: (text, write) => write(`${oneLine(text.trimEnd())}\n`) })
    .exitOverride();
}

/** Each action imports its command, so that `--help` loads no compiler and `explain` no tar. */
function addCommands(program: Command, print: (report: Report, command: Command) => void): void {
  const reporting = (name: string): Command => program.command(name).option("--json", "print the report as JSON");

  reporting("init")
    .description("add the plugin's entries to a tsconfig, and show the next steps")
    .option("-p, --project <path>", "a tsconfig or its folder (default: the nearest tsconfig.json)")
    .option("--check", "write nothing, and name each tool that would run the sources unbound")
    .action(async ({ project, check }: { project?: string; check?: boolean }, command: Command) => {
      const run = check
        ? (await import("./commands/init-check.js")).initCheck
        : (await import("./commands/init.js")).init;
      print(run(project), command);
    });

  reporting("build")
    .showHelpAfterError(BUILD_HINT)
    .description("compile a project and those that it references, with the TypeScript that it has installed")
    .option("-p, --project <path>", "a tsconfig or its folder (default: the nearest tsconfig.json)")
    .option("--noEmit", "check the project, and write nothing for it")
    .option("-w, --watch", "build again whenever a file changes")
    .option("--pretty", "show code frames, in colour (default: on a terminal)")
    .action(async (flags: BuildFlags, command: Command) => {
      const { build, watch } = await import("./commands/build.js");
      if (flags.watch) await watch(flags, (report) => print(report, command));
      else print(await build(flags), command);
    });

  reporting("explain")
    .description("show what each call passes for the arguments that it omits, or why it is left alone")
    .argument("[file[:line]]", "only the calls in this file, or on this line")
    .option("-p, --project <path>", "a tsconfig or its folder (default: the nearest tsconfig.json)")
    .action(async (target: string | undefined, { project }: { project?: string }, command: Command) => {
      const { explain } = await import("./commands/explain.js");
      print(explain(target, project), command);
    });

  reporting("verify")
    .description("find built code whose baked values differ from the installed libraries")
    .argument("[dir]", "the project's folder", ".")
    .action(async (folder: string, _options: unknown, command: Command) => {
      const { verify } = await import("./commands/verify.js");
      print(verify(folder), command);
    });

  reporting("diff")
    .description("compare two releases of a library for changes that affect compiled callers")
    .argument("<old>", "a package's folder, a .tgz or a .d.ts")
    .argument("<new>", "the same, for the newer release")
    .action(async (oldPath: string, newPath: string, _options: unknown, command: Command) => {
      const { diff } = await import("./commands/diff.js");
      print(await diff(oldPath, newPath), command);
    });

  program
    .command("lsp")
    .description("run a language server on standard input and output, for editors on TypeScript 7")
    .option("--stdio", "change nothing: many editors pass it")
    .option("--clientProcessId <id>", "end when this process does")
    .action(async () => (await import("../hosts/lsp/server.js")).serve());
}
