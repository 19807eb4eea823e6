import type ts from "typescript";
import { compareText, readPackage } from "../../base";
import type { Binder } from "../../binding";
import { offeredFiles } from "../surface/dependencies";
import { entryPoints, subpathsOf } from "../surface/entry-points";
import { type Address, addressesOf, sidesLeadingTo } from "../surface/naming";
import { filesWithin, rootsOf } from "../surface/roots";
import { nearestSide, sidesOf } from "../surface/sides";
import { Surface } from "../surface/surface";

/** As much of a library as a caller's program has loaded. */
export class LibraryView {
  private readonly addresses: Map<ts.Node, Address>;
  readonly surface: Surface;

  /** With `forwards`, the `wanted` declarations lie in the library's dependencies. */
  constructor(binder: Binder, folder: string, sides: readonly string[], wanted: Set<ts.Node>, forwards: boolean) {
    const { compiler } = binder;
    const library = readPackage(folder);
    const files = filesWithin(compiler, folder);
    const imports = { subpaths: subpathsOf(library, [...files.keys()]), sides: [...sides, ...sidesOf(library)] };
    const roots = rootsOf(compiler, files, entryPoints(compiler, library, imports));
    const own = new Set(files.values());
    this.surface = new Surface(binder, files, roots, forwards ? offeredFiles(binder, own) : own);
    this.addresses = addressesOf(this.surface, wanted);
  }

  /** A caller's own side may not lead to what it calls, as when an ES module gets it from a CommonJS one. */
  addressOf(declaration: ts.Node, callers: readonly string[]): Address | undefined {
    const address = this.addresses.get(declaration);
    if (!address?.entry.startsWith(".")) return address;
    const leading = sidesLeadingTo(this.surface, address, declaration);
    const sides = new Set(callers.map((side) => nearestSide(side, leading) ?? side));
    return { ...address, sides: [...sides].sort(compareText) };
  }
}
