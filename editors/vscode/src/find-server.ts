import fs from "node:fs";
import path from "node:path";

export type Found = { kind: "server"; script: string } | { kind: "none"; reason: string };

/** The command's script that is installed nearest to a file. Only the workspace folder is trusted, so none above it counts. */
export function findServer(workspace: string, file: string, setting: string): Found {
  if (setting === "off") return { kind: "none", reason: '"tsInlineDefaults.server" is "off".' };
  const own = installed(workspace, file, "ts-inline-defaults");
  const bin = own?.manifest.bin?.["ts-inline-defaults"];
  if (!own || typeof bin !== "string")
    return { kind: "none", reason: "ts-inline-defaults is not in this workspace folder's node_modules. Install it." };
  const version = installed(workspace, file, "typescript")?.manifest.version;
  if (setting !== "on" && typeof version === "string" && Number.parseInt(version, 10) < 7) {
    const reason = `On TypeScript ${version} the tsserver plugin does this job. To use the server in its place, set "tsInlineDefaults.server" to "on".`;
    return { kind: "none", reason };
  }
  return { kind: "server", script: path.join(own.folder, bin) };
}

interface Manifest {
  version?: unknown;
  bin?: Record<string, unknown>;
}

function installed(workspace: string, file: string, name: string): { folder: string; manifest: Manifest } | undefined {
  const steps = path.relative(workspace, path.dirname(file)).split(path.sep);
  for (let depth = steps[0] === ".." ? 0 : steps.length; depth >= 0; depth--) {
    const folder = path.join(workspace, ...steps.slice(0, depth), "node_modules", name);
    try {
      const manifest = JSON.parse(fs.readFileSync(path.join(folder, "package.json"), "utf8")) as Manifest | null;
      if (manifest) return { folder, manifest };
    } catch {
      // It is not installed at this depth.
    }
  }
  return undefined;
}
