import { fullEntry, linkedProject, plainEntry } from "../support/project";

/** Makes calls that the checker has never seen, in each way that a transformer can. */
const otherTransformer = `
  module.exports = (program, config, { ts }) => (context) => (file) => {
    const { factory } = context;
    const call = (name, args) => factory.createCallExpression(factory.createIdentifier(name), undefined, args);
    const visit = (original) => {
      const node = ts.visitEachChild(original, visit, context);
      if (!ts.isCallExpression(node) || !ts.isIdentifier(node.expression)) return node;
      const update = (callee, args) => factory.updateCallExpression(node, callee, undefined, args);
      const [first, ...rest] = node.arguments;
      switch (node.expression.text) {
        case "replaced": return call("created", [first]);
        case "wrapped": return call("created", [node]);
        case "edited": return update(node.expression, [factory.createStringLiteral("EDITED"), ...rest]);
        case "extended": return update(node.expression, [first, factory.createNumericLiteral(9)]);
        case "redirected": return update(factory.createIdentifier("created"), node.arguments);
        default: return node;
      }
    };
    return ts.visitNode(file, visit);
  };
`;

const declarations = `
  type Show = (text: string, /** @default 1 */ level?: number) => string;
  const show = (...values: unknown[]) => values.join(":");
  const replaced: Show = show, wrapped: Show = show, edited: Show = show, extended: Show = show;
  const redirected: Show = show, untouched: Show = show;
  export function created(text: string, level = 2) { return "created(" + text + ":" + level + ")"; }
`;

const files = {
  "other.js": otherTransformer,
  "src/main.ts": `${declarations}
    console.log(replaced("a"), wrapped("b"), edited("c"), extended("d"), untouched("e"));
  `,
  "src/redirected.ts": `${declarations}
    console.log(redirected("f"));
  `,
};
const prints = "created(a:2) created(b:1:2) EDITED:1 d:9 e:1";
const other = { transform: "./other.js" };

test.each([
  ["the full entry before", [fullEntry, other]],
  ["the full entry after", [other, fullEntry]],
  ["the plain entry before", [plainEntry, other]],
  ["the plain entry after", [other, plainEntry]],
])("%s a transformer that creates and replaces calls gives both their effects", (_order, plugins) => {
  const project = linkedProject({ files, compilerOptions: { plugins } });
  expect(project.tspc()).toEqual({ status: 0, output: "" });
  expect(project.node("out/main.js")).toEqual({ status: 0, output: prints });
});

test("a call that an earlier transformer sent to another function does not get the first one's default", () => {
  const project = linkedProject({ files, compilerOptions: { plugins: [other, plainEntry] } });
  expect(project.tspc()).toEqual({ status: 0, output: "" });
  expect(project.node("out/redirected.js").output).toBe("created(f:2)");
});

test("the full entry binds calls whose imports typescript-transform-paths rewrites", () => {
  const project = linkedProject({
    tools: ["typescript-transform-paths"],
    files: {
      "src/lib/greet.ts": `export function greet(name: string, greeting = "Hello") { return greeting + " " + name; }`,
      "src/main.ts": `import { greet } from "@lib/greet";\nconsole.log(greet("Ada"));`,
    },
    compilerOptions: {
      paths: { "@lib/*": ["./src/lib/*"] },
      plugins: [{ transform: "typescript-transform-paths" }, fullEntry],
    },
  });
  expect(project.tspc()).toEqual({ status: 0, output: "" });
  expect(project.read("out/main.js")).toContain('("Ada", "Hello")');
  expect(project.node("out/main.js")).toEqual({ status: 0, output: "Hello Ada" });
});
