/** An error for the user. Jest prints the stack, which would show only this package's insides. */
export function failure(message: string): Error {
  return Object.assign(new Error(message), { stack: message });
}
