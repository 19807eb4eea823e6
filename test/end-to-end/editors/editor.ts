import type { Project } from "../../support/project";

/** A line and a UTF-16 column, both from 0. */
export interface Position {
  line: number;
  character: number;
}

export interface Place {
  name: string;
  start: Position;
  end: Position;
}

export interface Edit extends Place {
  text: string;
}

export interface Reported extends Place {
  code: number;
  severity: string;
  message: string;
  related: Place[];
  /** As the server sent it. */
  raw: unknown;
}

/** One protocol's requests, in terms that both share. Files are named from the project. */
export interface Client {
  open(name: string, text: string): Promise<void>;
  change(edit: Edit): Promise<void>;
  close(name: string): Promise<void>;
  diagnostics(name: string): Promise<Reported[]>;
  hints(name: string, length: number): Promise<{ position: Position; text: string }[]>;
  hover(name: string, position: Position): Promise<string>;
  completions(name: string, position: Position): Promise<{ name: string; detail: string; documentation: string }[]>;
  definitions(name: string, position: Position): Promise<Place[]>;
  references(name: string, position: Position): Promise<Place[]>;
  /** Throws the server's reason for a refusal. */
  rename(name: string, position: Position, to: string): Promise<Edit[]>;
  fixes(diagnostic: Reported): Promise<{ title: string; edits: Edit[] }[]>;
  stop(): Promise<void>;
}

const ASTRAL = "/*😀𝒳*/ ";

/** CRLF, and characters outside the BMP in front of each unindented statement, so that any miscount shows. */
export function dressed(text: string): string {
  return text.replace(/^(?=[a-z])/gm, ASTRAL).replaceAll("\n", "\r\n");
}

function undressed(text: string): string {
  if (/(?<!\r)\n|\r(?!\n)/.test(text)) throw new Error(`A line does not end in CRLF: ${JSON.stringify(text)}`);
  return text.replaceAll(ASTRAL, "").replaceAll("\r\n", "\n");
}

/** Buffers and a cursor over a client. Tests write plain text, with ▮ for the cursor, and the server sees it dressed. */
export class Editor {
  private readonly buffers = new Map<string, string>();

  constructor(
    readonly project: Project,
    readonly client: Client,
  ) {}

  /** Gives buffers these texts, by default those on disk. Nothing is saved. */
  async open(files: Record<string, string> | string): Promise<void> {
    const texts =
      typeof files === "string"
        ? [[files, this.project.read(files)] as const]
        : Object.entries(files).map(([name, text]) => [name, dressed(text)] as const);
    for (const [name, text] of texts) {
      this.buffers.set(name, text);
      await this.client.open(name, text);
    }
  }

  async closeAll(): Promise<void> {
    for (const name of this.buffers.keys()) await this.client.close(name);
    this.buffers.clear();
  }

  async type(name: string, before: string, text: string): Promise<void> {
    const edit = { name, start: this.locate(name, `▮${before}`), end: this.locate(name, `${before}▮`), text };
    this.buffers.set(name, this.edited(name, [edit]));
    await this.client.change(edit);
  }

  /** `cursor` is some text of the file, with ▮ at the position. */
  locate(name: string, cursor: string): Position {
    const text = this.textOf(name);
    const index = text.indexOf(cursor.replace("▮", ""));
    if (index < 0) throw new Error(`${name} does not hold ${cursor}`);
    const lines = text.slice(0, index + cursor.indexOf("▮")).split("\n");
    return { line: lines.length - 1, character: lines.at(-1)!.length };
  }

  /** The lines that have inlay hints, with each hint in ‹ ›. */
  async hints(name: string): Promise<string[]> {
    const hints = await this.client.hints(name, this.textOf(name).length);
    const edits = hints.map(({ position, text }) => ({ name, start: position, end: position, text: `‹${text}›` }));
    return this.linesWith(edits, "‹");
  }

  /** The lines that hold some places, with each place in « ». */
  marked(places: Place[]): string[] {
    const edits = places.flatMap(({ name, start, end }) => [
      { name, start, end: start, text: "«" },
      { name, start: end, end, text: "»" },
    ]);
    return this.linesWith(edits, "«");
  }

  /** The text that each file would have after some edits. */
  applied(edits: Edit[]): Record<string, string> {
    const names = [...new Set(edits.map(({ name }) => name))].sort();
    return Object.fromEntries(names.map((name) => [name, undressed(this.edited(name, edits))]));
  }

  async renamed(name: string, cursor: string, to: string): Promise<Record<string, string>> {
    return this.applied(await this.client.rename(name, this.locate(name, cursor), to));
  }

  private linesWith(edits: Edit[], mark: string): string[] {
    return Object.values(this.applied(edits)).flatMap((text) => text.split("\n").filter((line) => line.includes(mark)));
  }

  private textOf(name: string): string {
    return this.buffers.get(name) ?? this.project.read(name).replace(/^\uFEFF/, "");
  }

  private edited(name: string, edits: Edit[]): string {
    const text = this.textOf(name);
    const offsetOf = ({ line, character }: Position) =>
      text.split("\n", line).reduce((sum, { length }) => sum + length + 1, character);
    const own = edits.filter((edit) => edit.name === name).sort((a, b) => offsetOf(a.start) - offsetOf(b.start));
    let [result, done] = ["", 0];
    for (const edit of own) {
      if (offsetOf(edit.start) < done) throw new Error(`Edits overlap in ${name}: ${JSON.stringify(own)}`);
      result += text.slice(done, offsetOf(edit.start)) + edit.text;
      done = offsetOf(edit.end);
    }
    return result + text.slice(done);
  }
}
