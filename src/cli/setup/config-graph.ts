import fs from "node:fs";
import path from "node:path";
import type { Node } from "jsonc-parser";
import { isFile } from "../../base";
import { baseConfig, isPath } from "../../project/tsconfig/base-config";
import { type ConfigFile, faultIn, propertyOf, readConfig } from "./config-file";

/** A setting, and the file that gives it. */
export interface Setting {
  file: ConfigFile;
  node: Node;
}

/** Tsconfigs with their `extends` and `references`. It holds edits until they are written, so that heirs see them. */
export class ConfigGraph {
  private readonly edits = new Map<string, ConfigFile>();

  read(name: string): ConfigFile {
    const edited = this.edits.get(fs.realpathSync(name));
    return edited ? { ...edited, path: name } : readConfig(name);
  }

  update(file: ConfigFile): void {
    this.edits.set(fs.realpathSync(file.path), file);
  }

  edited(): ConfigFile[] {
    return [...this.edits.values()];
  }

  /** A file and all that it extends, the one whose settings win first. */
  lineage(name: string, heirs: readonly string[] = []): ConfigFile[] {
    const file = this.read(name);
    const seen = [...heirs, fs.realpathSync(name)];
    const bases = listed(propertyOf(file.root, "extends")).map((node) => {
      const base = resolveBase(file, node);
      if (!seen.includes(fs.realpathSync(base))) return base;
      throw faultIn(file, node, `Its "extends" leads back to itself`, "Break the circle");
    });
    return [file, ...bases.reverse().flatMap((base) => this.lineage(base, seen))];
  }

  /** A list is replaced through `extends`, never merged, so one file gives all of it. */
  setting(name: string, ...keys: string[]): Setting | undefined {
    return this.lineage(name).flatMap((file) => {
      const node = keys.reduce(propertyOf, file.root);
      return node ? { file, node } : [];
    })[0];
  }

  isOn(name: string, option: string): boolean {
    return this.setting(name, "compilerOptions", option)?.node.value === true;
  }

  references(name: string): string[] {
    const file = this.read(name);
    return listed(propertyOf(file.root, "references")).map((node) => {
      const written: unknown = propertyOf(node, "path")?.value;
      if (typeof written !== "string") throw faultIn(file, node, `A reference has no "path"`, "Correct or remove it");
      const target = path.resolve(path.dirname(name), written.replaceAll("\\", "/"));
      const config = target.endsWith(".json") ? target : path.join(target, "tsconfig.json");
      if (isFile(config)) return config;
      throw faultIn(file, node, `It references "${written}", which does not exist`, "Correct or remove the reference");
    });
  }

  /** The projects that a tsconfig stands for: itself, or, if it only holds references, all that those lead to. */
  projectsOf(root: string): string[] {
    if (!this.onlyHoldsReferences(root)) return [root];
    const reached = new Map([[fs.realpathSync(root), root]]);
    for (const name of reached.values()) {
      for (const next of this.references(name)) {
        if (!reached.has(fs.realpathSync(next))) reached.set(fs.realpathSync(next), next);
      }
    }
    const projects = [...reached.values()].filter((name) => !this.onlyHoldsReferences(name));
    // A project that another extends goes first, and its heir then needs no entries of its own.
    return projects.length === 0 ? [root] : projects.sort((a, b) => this.lineage(a).length - this.lineage(b).length);
  }

  private onlyHoldsReferences(name: string): boolean {
    const lists = ["files", "include"].flatMap((key) => this.setting(name, key)?.node ?? []);
    const isEmpty = lists.some(({ type }) => type === "array") && lists.every((list) => listed(list).length === 0);
    return isEmpty && this.references(name).length > 0;
  }
}

function listed(node: Node | undefined): Node[] {
  return !node || node.type === "null" ? [] : node.type === "array" ? (node.children ?? []) : [node];
}

function resolveBase(file: ConfigFile, node: Node): string {
  if (node.type !== "string") throw faultIn(file, node, `Its "extends" is not a name`, "Give a path or a package");
  const name = node.value as string;
  const found = baseConfig(name, path.dirname(file.path));
  if (found !== undefined) return found;
  const remedy = isPath(name) ? "Correct the path" : "Install the project's dependencies first";
  throw faultIn(file, node, `It extends "${name}", which was not found, so its plugins are unknown`, remedy);
}
