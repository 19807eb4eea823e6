/** Runs `compute` on first use. */
export function lazy<Value>(compute: () => Value): () => Value {
  let result: { value: Value } | undefined;
  return () => (result ??= { value: compute() }).value;
}

/** Runs `compute` once for each key. A caller that learns results in another way may add them to `results`. */
export function memoize<Key, Value>(
  compute: (key: Key) => Value,
  results = new Map<Key, Value>(),
): (key: Key) => Value {
  return (key) => {
    let result = results.get(key);
    if (result === undefined && !results.has(key)) results.set(key, (result = compute(key)));
    return result as Value;
  };
}

/** Runs `compute` once for as long as its key lives. What is keyed by a file's tree lasts through edits to other files. */
export function keptWith<Key extends object, Rest extends unknown[], Value extends object>(
  compute: (key: Key, ...rest: Rest) => Value,
): (key: Key, ...rest: Rest) => Value {
  const results = new WeakMap<Key, Value>();
  return (key, ...rest) => {
    let result = results.get(key);
    if (!result) results.set(key, (result = compute(key, ...rest)));
    return result;
  };
}
