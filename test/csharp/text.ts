/** The same piece of a program in both languages. */
export interface Text {
  ts: string;
  cs: string;
}

export type Piece = Text | string;

export const either = (ts: string, cs: string): Text => ({ ts, cs });

const inLanguage = (piece: Piece, language: keyof Text) => (typeof piece === "string" ? piece : piece[language]);

/** A template whose fixed parts are the same in both languages. */
export function both(parts: TemplateStringsArray, ...pieces: Piece[]): Text {
  const fill = (language: keyof Text) =>
    String.raw({ raw: parts }, ...pieces.map((piece) => inLanguage(piece, language)));
  return either(fill("ts"), fill("cs"));
}

export function join(pieces: readonly Piece[], separator = ", "): Text {
  const all = (language: keyof Text) => pieces.map((piece) => inLanguage(piece, language)).join(separator);
  return either(all("ts"), all("cs"));
}
