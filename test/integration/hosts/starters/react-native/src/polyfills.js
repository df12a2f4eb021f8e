/* global print */
// The newest Hermes with a command of its own is older than the one in React Native, which has these.
for (const { prototype } of [Array, String]) {
  if (prototype.at) continue;
  const at = function (index) {
    return this[index < 0 ? this.length + index : index];
  };
  Object.defineProperty(prototype, 'at', { value: at, writable: true, configurable: true });
}
if (typeof console === 'undefined') globalThis.console = { log: print, warn: print };
