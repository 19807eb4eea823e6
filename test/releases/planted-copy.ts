import fs from "node:fs";
import path from "node:path";
import ts from "typescript";
import { packages } from "./packages";

export const installed = path.join(__dirname, "node_modules");

const compilerOptions = { target: "esnext", lib: ["esnext"], module: "nodenext", strict: true, skipLibCheck: true };

/** An app that calls a copy of one package, as an ES module and as CommonJS. */
export class PlantedCopy {
  readonly callers: string[];
  /** The declaration files that hold the planted default. */
  readonly planted = new Set<string>();

  constructor(
    readonly folder: string,
    private readonly name: string,
  ) {
    const { from, call, modes = ["mts", "cts"] } = packages[name];
    this.callers = modes.map((mode) => `src/main.${mode}`);
    const types = name === "@types/node" ? ["node"] : [];
    const files = {
      "package.json": JSON.stringify({ name: "app", dependencies: { [name]: "*" } }),
      "tsconfig.json": JSON.stringify({
        compilerOptions: { ...compilerOptions, types, rootDir: "src", outDir: "out" },
      }),
      ...Object.fromEntries(this.callers.map((file) => [file, `import * as m from "${from}";\n${call};\n`])),
    };
    fs.mkdirSync(path.join(folder, "src"), { recursive: true });
    for (const [file, text] of Object.entries(files)) fs.writeFileSync(path.join(folder, file), text);
    this.install(name);
    this.plant(types);
  }

  get library(): string {
    return path.join(this.folder, "node_modules", this.name);
  }

  changeDefault(): void {
    for (const file of this.planted)
      fs.writeFileSync(file, fs.readFileSync(file, "utf8").replaceAll("3 */ planted", "5 */ planted"));
  }

  /** Copies the declarations of a package and of its dependencies. */
  private install(name: string): void {
    const [source, target] = [installed, path.join(this.folder, "node_modules")].map((one) => path.join(one, name));
    if (fs.existsSync(target) || !fs.existsSync(source)) return;
    fs.cpSync(source, target, {
      recursive: true,
      filter: (file) => !/\.(map|md|[cm]?js)$/.test(file) || fs.statSync(file).isDirectory(),
    });
    const { dependencies } = JSON.parse(fs.readFileSync(path.join(source, "package.json"), "utf8"));
    for (const dependency of Object.keys(dependencies ?? {})) this.install(dependency);
  }

  /** TypeScript alone chooses the place, so that the product has no say in what it is tested on. */
  private plant(types: string[]): void {
    const { options } = ts.convertCompilerOptionsFromJson({ ...compilerOptions, types }, this.folder);
    const roots = this.callers.map((file) => path.join(this.folder, file));
    const program = ts.createProgram(roots, { ...options, configFilePath: path.join(this.folder, "tsconfig.json") });
    const declarations = roots.map((root) => {
      const { expression } = program.getSourceFile(root)!.statements.at(-1) as ts.ExpressionStatement;
      const declaration = program.getTypeChecker().getResolvedSignature(expression as ts.CallExpression)?.declaration;
      if (!declaration) throw new Error(`The call of ${this.name} in ${root} resolves to no signature.`);
      return declaration as ts.SignatureDeclaration;
    });
    for (const declaration of new Set(declarations)) {
      const { fileName, text } = declaration.getSourceFile();
      const { parameters } = declaration;
      const comma = parameters.length > 0 && !parameters.hasTrailingComma ? ", " : "";
      const parameter = `${comma}/** @default 3 */ planted?: number`;
      fs.writeFileSync(fileName, text.slice(0, parameters.end) + parameter + text.slice(parameters.end));
      this.planted.add(fileName);
    }
  }
}
