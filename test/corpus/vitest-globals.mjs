// The globals that libraries' tests expect from Jest or from a browser.
globalThis.jest = globalThis.vi;
globalThis.requestAnimationFrame = (callback) => setTimeout(() => callback(performance.now()));
globalThis.cancelAnimationFrame = clearTimeout;
