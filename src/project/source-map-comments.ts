const INLINE_MAP = /\n\/\/# sourceMappingURL=data:application\/json;(?:charset=utf-8;)?base64,([\w+/=]*)\s*$/;

export function mapComment(map: object): string {
  return `\n//# sourceMappingURL=data:application/json;base64,${Buffer.from(JSON.stringify(map)).toString("base64")}`;
}

/** Code without its inline map, and that map's text. */
export function splitMap(code: string): { code: string; map: string | undefined } {
  const found = INLINE_MAP.exec(code);
  return found
    ? { code: code.slice(0, found.index), map: Buffer.from(found[1] ?? "", "base64").toString() }
    : { code, map: undefined };
}
