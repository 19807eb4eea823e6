import type { Sync } from "./native-modules";

/** A batch is spread into a call, so its size is limited by the stack. */
const LARGEST_BATCH = 5000;

/** Asks one question about each key, in as few round trips as can be. */
export function askInBatches<Key, Value>(
  api: Sync.API,
  keys: readonly Key[],
  request: (key: Key) => Sync.APIRequestGenerator<Value>,
): Value[] {
  const answers: Value[] = [];
  for (let from = 0; from < keys.length; from += LARGEST_BATCH)
    answers.push(
      ...api.batch<Sync.APIRequestGenerator<Value>[]>(...keys.slice(from, from + LARGEST_BATCH).map(request)),
    );
  return answers;
}
