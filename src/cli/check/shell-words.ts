/** A separator of commands, a redirection with its target, or a word with any quoted parts. */
const TOKEN = /([;&|()\n]+)|(\d?[<>]+&?\s*[^\s;&|()]*|#.*)|((?:"(?:\\.|[^"\\])*"|'[^']*'|\\.|[^\s;&|()<>"'])+)/g;

/** The simple commands of a shell line, each as its words. Nothing is expanded. */
export function commandsOf(line: string): string[][] {
  const commands: string[][] = [[]];
  for (const [, separator, , word] of line.matchAll(TOKEN)) {
    if (separator !== undefined) commands.push([]);
    else if (word !== undefined) commands.at(-1)?.push(unquoted(word));
  }
  return commands.filter((words) => words.length > 0);
}

function unquoted(word: string): string {
  return word.replace(
    /"((?:\\.|[^"\\])*)"|'([^']*)'/g,
    (_match, double?: string, single?: string) => single ?? double?.replace(/\\(["\\])/g, "$1") ?? "",
  );
}

/** The values of an option, written as `--name value` or `--name=value`. */
export function optionValues(words: readonly string[], ...names: string[]): string[] {
  return words.flatMap((word, index) => {
    if (names.includes(word)) return words[index + 1] ?? [];
    return names.some((name) => word.startsWith(`${name}=`)) ? word.slice(word.indexOf("=") + 1) : [];
  });
}

/** The words that are neither an option nor the value of one of `valued`. */
export function operandsOf(words: readonly string[], valued: readonly string[]): string[] {
  return words.filter((word, index) => !word.startsWith("-") && !valued.includes(words[index - 1] ?? ""));
}
