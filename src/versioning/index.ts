import type { DiffReport, OpenFiles, VerifyReport } from "./results";

export type * from "./results";
export { UnreadableInput, printable } from "./unreadable-input";

export declare function verify(folder: string, open: OpenFiles): VerifyReport;
export declare function diff(oldPath: string, newPath: string, open: OpenFiles): DiffReport;
