import fs from "node:fs";
import path from "node:path";
import { checkout, dependency, filesUnder, newFolder } from "./folders";
import { node, type Run } from "./run";
import { defaultToolchain, tsPatchEnvironment, type Toolchain } from "./toolchains";

export type Files = Record<string, string | Buffer>;

export const plainEntry = { transform: "ts-inline-defaults" };
export const fullEntry = { ...plainEntry, transformProgram: true };

export interface ProjectOptions {
  /** Sources go under `src/`. A file named here replaces the generated one, such as `tsconfig.json`. */
  files?: Files;
  /** Laid over the defaults of `tsconfig()`. */
  compilerOptions?: object;
  /** The `type` of package.json. CommonJS by default. */
  type?: "commonjs" | "module";
  toolchain?: Toolchain;
  /** Further dependencies of ours to link into the project. */
  tools?: string[];
  /** Where to make it. By default, in the run's scratch folder. */
  parent?: string;
}

/** A tsconfig that builds `src/` into `out/` with the full entry, and loads as few declarations as it can. */
export function tsconfig(compilerOptions: object = {}, rest: object = {}): string {
  const defaults = {
    target: "es2022",
    module: "nodenext",
    lib: ["es2022"],
    types: [],
    strict: true,
    skipLibCheck: true,
    newLine: "lf",
    rootDir: "src",
    outDir: "out",
    plugins: [fullEntry],
  };
  return JSON.stringify({ compilerOptions: { ...defaults, ...compilerOptions }, include: ["src"], ...rest }, null, 2);
}

/** A user's project in a temporary folder. It has no packages until `link` or an install adds them. */
export class Project {
  readonly folder: string;
  readonly toolchain: Toolchain;
  private readonly tools: string[];

  constructor({ files, compilerOptions, type = "commonjs", toolchain, tools = [], parent }: ProjectOptions = {}) {
    this.folder = newFolder("project", parent);
    this.toolchain = toolchain ?? defaultToolchain;
    this.tools = tools;
    this.write({
      "package.json": JSON.stringify({ name: "app", private: true, type }),
      "tsconfig.json": tsconfig(compilerOptions),
      "src/globals.d.ts": "declare const console: { log(...values: unknown[]): void };\n",
      ...files,
    });
  }

  path(name: string): string {
    return path.join(this.folder, name);
  }

  write(files: Files): void {
    for (const [name, content] of Object.entries(files)) {
      fs.mkdirSync(path.dirname(this.path(name)), { recursive: true });
      fs.writeFileSync(this.path(name), content);
    }
  }

  read(name: string): string {
    return fs.readFileSync(this.path(name), "utf8");
  }

  /** The text of each file under a folder, by its name within that folder. */
  readAll(folder = "out"): Record<string, string> {
    return Object.fromEntries(filesUnder(this.path(folder)).map((name) => [name, this.read(`${folder}/${name}`)]));
  }

  link(name: string, target = dependency(name)): void {
    const location = this.path(`node_modules/${name}`);
    fs.mkdirSync(path.dirname(location), { recursive: true });
    fs.symlinkSync(target, location, "junction");
  }

  /** Links the toolchain under its ordinary names, and the other tools. npm would prune these, so install first. */
  linkTools(): void {
    this.link("typescript", dependency(this.toolchain.typescript));
    this.link("ts-patch", dependency(this.toolchain.tsPatch));
    for (const tool of this.tools) this.link(tool);
  }

  node(...args: string[]): Run {
    return node(args, { cwd: this.folder, env: tsPatchEnvironment(this.toolchain) });
  }

  tspc(...args: string[]): Run {
    return this.node("node_modules/ts-patch/bin/tspc.js", ...args);
  }

  cli(...args: string[]): Run {
    return this.node("node_modules/ts-inline-defaults/dist/cli/main.js", ...args);
  }

  /** The project's own `tsc`, which ignores the plugin unless it has been patched. */
  tsc(...args: string[]): Run {
    return this.node("node_modules/typescript/bin/tsc", ...args);
  }
}

/** A project that uses the checkout's `dist/` through a link. See `installedProject` for the published package. */
export function linkedProject(options?: ProjectOptions): Project {
  const project = new Project(options);
  project.link("ts-inline-defaults", checkout);
  project.linkTools();
  return project;
}
