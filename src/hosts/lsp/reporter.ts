import type { TextDocument } from "vscode-languageserver-textdocument";
import type { Connection, Diagnostic } from "vscode-languageserver/node";
import { type Documents, diagnoseQuickly } from "../../project/documents";
import { diagnosticOf } from "./answers";
import type { Places } from "./places";

/** In milliseconds: the lull in typing that is waited for, and the work after which requests get their turn. */
const [LULL, SLICE] = [200, 25];

/** The disk is compared at most once a second, and for at most a fiftieth of the time. */
const [LEAST_POLL, POLL_SHARE] = [1000, 50];

class SliceOver extends Error {}

export interface Reported {
  connection: Connection;
  documents: Documents;
  open: ReadonlyMap<string, TextDocument>;
  places(): Places;
  onFault(feature: string, error: unknown): void;
  /** Told when a program has changed, since an edit in one file changes the hints in others. */
  onChange(): void;
}

/** Keeps the diagnostics of the open files and of their tsconfigs up to date. */
export class Reporter {
  private timer: NodeJS.Timeout | undefined;
  private pass: Generator<void> | undefined;
  private pollDelay = LEAST_POLL;
  /** How many files the last attempt with a binder got through before its time was up. */
  private readonly reached = new WeakMap<object, number>();
  /** What each address was last sent, and the binder that each open file was last diagnosed with. */
  private readonly sent = new Map<string, string>();
  private readonly binders = new Map<string, unknown>();

  constructor(private readonly server: Reported) {}

  /** Starts again after a lull. */
  schedule(): void {
    this.stop();
    this.wait(LULL);
  }

  stop(): void {
    clearTimeout(this.timer);
    this.pass = undefined;
  }

  private wait(delay: number): void {
    this.timer = setTimeout(() => {
      this.pass ??= this.report();
      if (this.pass.next().done) this.pass = undefined;
      if (this.pass || this.server.open.size > 0) this.wait(this.pass ? 0 : this.pollDelay);
    }, delay);
  }

  private *report(): Generator<void> {
    const { documents, open } = this.server;
    const started = performance.now();
    this.guarded(() => documents.detectChanges());
    this.pollDelay = Math.max(LEAST_POLL, (performance.now() - started) * POLL_SHARE);

    const wanted = new Set([...open.values()].map(({ uri }) => uri));
    let hasChanged = false;
    for (const [name, document] of open) {
      const before = this.binders.get(document.uri);
      this.guarded(() => this.reportConfigs(name, wanted));
      // The binder keeps what it has found, so each attempt goes on where the last one stopped.
      while (this.guarded(() => this.reportFile(name, document)) === "paused") yield;
      hasChanged ||= before !== undefined && before !== this.binders.get(document.uri);
    }
    for (const uri of [...this.sent.keys()].filter((one) => !wanted.has(one))) {
      this.send(uri, []);
      for (const held of [this.sent, this.binders]) held.delete(uri);
    }
    if (hasChanged) this.server.onChange();
  }

  private reportFile(name: string, { uri, version }: TextDocument): void {
    const view = this.server.documents.view(name);
    const isCurrent =
      this.binders.get(uri) === (view?.binder ?? null) && this.sent.get(uri)?.startsWith(`[${version},`);
    if (isCurrent) return;
    const diagnostics = view ? diagnoseQuickly(view.binder, view.file, this.pauseFor(view.binder)) : [];
    const places = this.server.places();
    this.send(
      uri,
      diagnostics.map((one) => diagnosticOf(places, one)),
      version,
    );
    this.binders.set(uri, view?.binder ?? null);
  }

  /** Ends an attempt when its time is up. Each gets further than the last, however slow the machine. */
  private pauseFor(binder: object): () => void {
    const end = performance.now() + SLICE;
    const reached = this.reached.get(binder) ?? 0;
    let pauses = 0;
    return () => {
      if (++pauses <= reached || performance.now() < end) return;
      this.reached.set(binder, pauses);
      throw new SliceOver();
    };
  }

  private reportConfigs(name: string, wanted: Set<string>): void {
    const places = this.server.places();
    for (const project of this.server.documents.configsOf(name)) {
      const uri = places.uriOf(project.configPath);
      const errors = project
        .setupErrors()
        .map(({ code, severity, text }) => ({ code, severity, message: text, related: [] }));
      if (errors.length === 0) continue;
      wanted.add(uri);
      this.send(
        uri,
        errors.map((error) => diagnosticOf(places, error)),
      );
    }
  }

  private send(uri: string, diagnostics: Diagnostic[], version?: number): void {
    const text = JSON.stringify([version, diagnostics]);
    if (this.sent.get(uri) === text) return;
    this.sent.set(uri, text);
    this.server.connection.sendDiagnostics({ uri, version, diagnostics }).catch(() => undefined);
  }

  private guarded(action: () => void): "paused" | undefined {
    try {
      action();
    } catch (error) {
      if (error instanceof SliceOver) return "paused";
      this.server.onFault("diagnostics", error);
    }
    return undefined;
  }
}
