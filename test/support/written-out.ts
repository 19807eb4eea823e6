import { linkedProject, type Project, type ProjectOptions } from "./project";
import { succeed } from "./run";

type MarkedProject = ProjectOptions & { files: Record<string, string> };

function mapFiles(options: MarkedProject, edit: (text: string) => string): ProjectOptions {
  const files = Object.entries(options.files).map(([name, text]) => [name, edit(text)]);
  return { ...options, files: Object.fromEntries(files) };
}

/**
 * Builds sources such as `greet("Ada"«, "Hello"»)` twice: without the marked text through the plugin, and with it
 * through plain tsc. Equal output shows that the plugin added those arguments and changed nothing else.
 */
export function buildBothWays(
  options: MarkedProject,
  create: (options: ProjectOptions) => Project = linkedProject,
): { bound: Project; writtenOut: Project } {
  const bound = create(mapFiles(options, (text) => text.replace(/«[^»]*»/g, "")));
  const writtenOut = create(mapFiles(options, (text) => text.replace(/[«»]/g, "")));
  succeed(writtenOut.tsc());
  const printed = succeed(bound.tspc());
  if (printed) throw new Error(`The build was not silent:\n${printed}`);
  return { bound, writtenOut };
}
