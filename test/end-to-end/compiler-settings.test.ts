import { buildBothWays } from "../support/written-out";

function expectBound(options, entry, prints) {
  const { bound, writtenOut } = buildBothWays(options);
  expect(bound.readAll()).toEqual(writtenOut.readAll());
  expect(bound.node(entry)).toEqual({ status: 0, output: prints });
  return bound;
}

describe("module kinds and targets", () => {
  const files = {
    "src/library.ts": `
      export enum Level { Low = 1, High }
      export function greet(name: string, greeting = "Hello") { return greeting + " " + name; }
      export default function scale(value: number, by = Level.High) { return value * by; }
      export class Pool {
        size: number;
        constructor(size = 4) { this.size = size; }
        take(count = 1) { return count; }
      }
    `,
    "src/barrel.ts": `export { greet as welcome } from "./library.js";`,
    "src/main.ts": `
      import scale, { greet, Pool } from "./library.js";
      import * as library from "./library.js";
      import { welcome } from "./barrel.js";
      class Small extends Pool {
        first = greet("field"«, "Hello"»);
        constructor() { super(«4»); }
        override take(count = 1) { return super.take(«1») + count; }
      }
      async function later(pool?: Pool) { return (await pool?.take(«1»)) ?? 0; }
      console.log(greet("a"«, "Hello"»), library.greet("b"«, "Hello"»), welcome("c"«, "Hello"»), scale(3«, 2»));
      later(new Small()).then((taken) => console.log(taken, new Pool(«4»).size, new Small().first));
    `,
  };
  const prints = "Hello a Hello b Hello c 6\n2 4 Hello field";

  test("CommonJS output equals that of the calls written out", () => {
    const project = expectBound({ files, type: "commonjs" }, "out/main.js", prints);
    expect(project.read("out/main.js")).toContain('require("./library.js")');
  });

  test("ES module output equals that of the calls written out", () => {
    const project = expectBound({ files, type: "module" }, "out/main.js", prints);
    expect(project.read("out/main.js")).toContain('from "./library.js"');
  });

  test("arguments survive the lowering of classes, async and optional calls to ES5", () => {
    const compilerOptions = { target: "es5", ignoreDeprecations: "6.0" };
    const project = expectBound({ files, compilerOptions }, "out/main.js", prints);
    expect(project.read("out/main.js")).toContain("_super.call(this, 4)");
  });
});

test("calls inside TSX are bound, and elements are not", () => {
  const files = {
    "src/main.tsx": `
      declare global { namespace JSX { type Element = string; interface IntrinsicElements { p: { title: string } } } }
      export function h(tag: string | (() => string), props: { title: string }, ...children: string[]) {
        return typeof tag === "string" ? [tag, props.title, ...children].join("|") : tag();
      }
      function label(text: string, mark = "!") { return text + mark; }
      function Badge(_props: {} = {}, size = 2) { return "badge" + size; }
      console.log(<p title={label("a"«, "!"»)}>{label("b"«, "!"»)}<Badge /></p>);
    `,
  };
  expectBound({ files, compilerOptions: { jsx: "react", jsxFactory: "h" } }, "out/main.js", "p|a!|b!|badge2");
});

test("with allowJs, JavaScript files both supply defaults and have their calls bound", () => {
  const files = {
    "src/pad.js": `
      import { greet } from "./greet.js";
      export function pad(text, width = 4) { return text.padStart(width, "."); }
      export const line = greet(pad("js"«, 4»)«, "Hello"»);
    `,
    "src/greet.ts": `export function greet(name: string, greeting = "Hello") { return greeting + " " + name; }`,
    "src/main.ts": `
      import { line, pad } from "./pad.js";
      console.log(line, pad("ts"«, 4»));
    `,
  };
  expectBound({ files, compilerOptions: { allowJs: true } }, "out/main.js", "Hello ..js ..ts");
});

describe("decorators", () => {
  test("standard decorator factories and decorated members are bound", () => {
    const files = {
      "src/main.ts": `
        function logged(prefix = "call") {
          return (method: (times?: number) => number, context: ClassMethodDecoratorContext) => {
            console.log(prefix, context.name);
            return method;
          };
        }
        export class Job {
          @logged(«"call"») run(times = 2) { return times; }
        }
        console.log(new Job().run(«2»));
      `,
    };
    expectBound({ files }, "out/main.js", "call run\n2");
  });

  test("experimental decorators are bound, and their metadata is unchanged", () => {
    const files = {
      "src/clock.ts": `export class Clock {}`,
      "src/main.ts": `
        import { Clock } from "./clock.js";
        Object.assign(Reflect, {
          metadata: (key: string, types: { name: string }[]) => () => {
            if (key === "design:paramtypes") console.log(types.map((type) => type.name).join());
          },
        });
        function service(scope = "singleton") { return (_target: object) => console.log(scope); }
        function inject(token = "clock") { return (..._target: unknown[]) => console.log(token); }
        @service(«"singleton"»)
        class Timer {
          constructor(@inject(«"clock"») readonly clock: Clock, readonly delay: number = 5) {}
        }
        console.log(new Timer(new Clock()«, 5»).delay);
      `,
    };
    const compilerOptions = { experimentalDecorators: true, emitDecoratorMetadata: true };
    expectBound({ files, compilerOptions }, "out/main.js", "Clock,Number\nclock\nsingleton\n5");
  });
});
