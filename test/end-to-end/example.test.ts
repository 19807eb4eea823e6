import { checkout } from "../support/folders";
import { node } from "../support/run";
import { defaultToolchain, tsPatchEnvironment } from "../support/toolchains";

test("npm start's script builds the example, shows its calls, runs it, and catches a stale default", () => {
  const env = tsPatchEnvironment(defaultToolchain);
  const { status, output } = node(["scripts/show-example.mjs"], { cwd: checkout, env });
  expect(output).toMatch(/greet\("Ada"\) +-> +greet\("Ada", "Hello"\)/);
  expect(output).toContain("ada via localhost:25, 3 retries");
  expect(output).toMatch(/without rebuilding.*ada: 3 retries.*: 1 stale\..*ada: 5 retries.*none stale/s);
  expect(output).toMatchSnapshot();
  expect(status).toBe(0);
});
