export function addTo<Key, Value>(groups: Map<Key, Value[]>, key: Key, value: Value): void {
  const group = groups.get(key);
  if (group) group.push(value);
  else groups.set(key, [value]);
}

export function groupBy<Key, Value>(values: Iterable<Value>, keyOf: (value: Value) => Key): Map<Key, Value[]> {
  const groups = new Map<Key, Value[]>();
  for (const value of values) addTo(groups, keyOf(value), value);
  return groups;
}

/** Everything that can be reached from `starts`, themselves included. */
export function closure<Value>(starts: Iterable<Value>, next: (value: Value) => Iterable<Value>): Set<Value> {
  const reached = new Set(starts);
  for (const value of reached) for (const neighbour of next(value)) reached.add(neighbour);
  return reached;
}
