import fs from "node:fs";
import path from "node:path";
import { newFolder } from "../support/folders";
import type { Model, Release } from "./model";
import { mcs, mono } from "./mono";
import { type Printed, programOf } from "./programs";

// A constructor's name is the one thing that is translated.
const RUNTIME = `using System;
public static class Runtime {
  static string Text(object value) {
    if (value is bool) return (bool)value ? "true" : "false";
    if (value is Enum) value = Convert.ToInt32(value);
    if (".ctor".Equals(value)) return "constructor";
    return value == null ? "null" : Convert.ToString(value, System.Globalization.CultureInfo.InvariantCulture);
  }
  public static string show(string label, object first, params object[] rest) {
    return label + "(" + Text(first) + string.Concat(Array.ConvertAll(rest ?? new object[1], one => "|" + Text(one))) + ")";
  }
  public static T step<T>(string label, T value) { print(label); return value; }
  public static void print(string line) { Console.WriteLine(line); }
}`;

const SEPARATOR = "-- next program";

/** Compiles and runs many programs at once, since starting mcs costs more than compiling one. */
export function runInCSharp(models: readonly Model[]): Printed[] {
  const folder = newFolder("csharp");
  const write = (name: string, text: string) => (fs.writeFileSync(path.join(folder, name), text), name);
  const programs = models.map((model, index) => programOf(model, `P${index}`));
  const main = programs.map((_, index) => `Runtime.print("${SEPARATOR}"); P${index}.Entry.Run();`).join("\n");
  const sources = [
    write("Main.cs", `class Start { static void Main() {\n${main}\n} }`),
    ...programs.map(({ application }, index) => write(`Application${index}.cs`, application.cs)),
  ];
  const install = (release: Release) => {
    const files = programs.flatMap(({ libraries }, index) =>
      libraries ? write(`Library${index}.cs`, libraries[release].cs) : [],
    );
    mcs(folder, "-target:library", "-out:Library.dll", write("Runtime.cs", RUNTIME), ...files);
  };
  const compile = () => mcs(folder, "-reference:Library.dll", "-out:Application.exe", ...sources);
  const run = () =>
    mono(folder, "Application.exe")
      .split(SEPARATOR)
      .slice(1)
      .map((text) => text.trim().split("\n"));

  install(1);
  compile();
  const results: Printed[] = run().map((built) => ({ built }));
  if (programs.some(({ libraries }) => libraries)) {
    install(2);
    const swapped = run();
    compile();
    const rebuilt = run();
    results.forEach((result, index) => {
      if (programs[index]!.libraries) Object.assign(result, { swapped: swapped[index], rebuilt: rebuilt[index] });
    });
  }
  fs.rmSync(folder, { recursive: true });
  return results;
}
