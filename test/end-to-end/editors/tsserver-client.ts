import path from "node:path";
import { TsServer } from "../../support/tsserver";
import type { Project } from "../../support/project";
import type { Client, Place, Position } from "./editor";

const from = ({ line, offset }): Position => ({ line: line - 1, character: offset - 1 });
const to = ({ line, character }: Position) => ({ line: line + 1, offset: character + 1 });
const joined = (parts: { text: string }[] = []) => parts.map(({ text }) => text).join("");

/** The requests that VS Code sends to tsserver. */
export function tsserverClient(project: Project): Client {
  const server = new TsServer(project);
  const at = (name: string, position: Position) => ({ file: project.path(name), ...to(position) });
  const placeOf = ({ file, start, end }): Place => ({
    name: path.relative(project.folder, file).replaceAll(path.sep, "/"),
    start: from(start),
    end: from(end),
  });
  const orNothing = (error: Error) => {
    if (!error.message.endsWith("No content available.")) throw error;
  };
  void server.request("configure", { preferences: { providePrefixAndSuffixTextForRename: true } });

  return {
    open: (name, text) => server.open(name, text),
    change: ({ name, start, end, text }) =>
      server.request("updateOpen", {
        changedFiles: [
          { fileName: project.path(name), textChanges: [{ start: to(start), end: to(end), newText: text }] },
        ],
      }),
    close: (name) => server.request("updateOpen", { closedFiles: [project.path(name)] }),
    async diagnostics(name) {
      const ours = (await server.diagnostics(name)).filter(({ source }) => source === "ts-inline-defaults");
      return ours.map((raw) => ({
        ...placeOf({ ...raw, file: project.path(name) }),
        code: raw.code,
        severity: raw.category,
        message: raw.text,
        related: (raw.relatedInformation ?? []).map(({ span }) => placeOf(span)),
        raw,
      }));
    },
    async hints(name, length) {
      const hints = await server.request("provideInlayHints", { file: project.path(name), start: 0, length });
      return hints.map(({ position, text }) => ({ position: from(position), text }));
    },
    async hover(name, position) {
      const info = await server.request("quickinfo", at(name, position)).catch(orNothing);
      return info ? `${info.displayString}\n${info.documentation}` : "";
    },
    async completions(name, position) {
      const info = await server.request("completionInfo", at(name, position)).catch(orNothing);
      const entries = (info?.entries ?? []).sort((a, b) => a.sortText.localeCompare(b.sortText));
      // The globals are too many to ask about.
      const entryNames = entries.length > 200 ? [] : entries.map((entry) => entry.name);
      const details = await server.request("completionEntryDetails", { ...at(name, position), entryNames });
      return entries.map((entry) => {
        const detail = details.find((one) => one.name === entry.name);
        return { name: entry.name, detail: joined(detail?.displayParts), documentation: joined(detail?.documentation) };
      });
    },
    definitions: async (name, position) =>
      (await server.request("definitionAndBoundSpan", at(name, position))).definitions.map(placeOf),
    references: async (name, position) => (await server.request("references", at(name, position))).refs.map(placeOf),
    async rename(name, position, newName) {
      const { info, locs } = await server.request("rename", at(name, position));
      if (!info.canRename) throw new Error(info.localizedErrorMessage);
      return locs.flatMap(({ file, locs: spans }) =>
        spans.map(({ start, end, prefixText = "", suffixText = "" }) => ({
          ...placeOf({ file, start, end }),
          text: prefixText + newName + suffixText,
        })),
      );
    },
    async fixes({ name, start, end, code }) {
      // VS Code asks only about the codes in this list, for which it names no file.
      if (!(await server.request("getSupportedCodeFixes", null)).includes(String(code))) return [];
      const fixes = await server.request("getCodeFixes", {
        file: project.path(name),
        startLine: to(start).line,
        startOffset: to(start).offset,
        endLine: to(end).line,
        endOffset: to(end).offset,
        errorCodes: [code],
      });
      return fixes.map(({ description, changes }) => ({
        title: description,
        edits: changes.flatMap(({ fileName, textChanges }) =>
          textChanges.map((change) => ({ ...placeOf({ ...change, file: fileName }), text: change.newText })),
        ),
      }));
    },
    async stop() {
      await server.close();
      expect(project.read("tsserver.log")).not.toContain("ts-inline-defaults failed");
    },
  };
}
