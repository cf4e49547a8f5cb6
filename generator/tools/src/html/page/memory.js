// @ts-check
// What outlasts a reload. A browser may refuse to store anything, and then the page only forgets.

/**
 * @template T
 * @param {"localStorage" | "sessionStorage"} storage
 * @param {string} name
 * @returns {{ get(): T | null, set(value: T): void }}
 */
function memory(storage, name) {
  const key = `rightmost ${name}`;
  return {
    get() {
      try {
        return JSON.parse(window[storage].getItem(key) ?? "null");
      } catch {
        return null;
      }
    },
    set(value) {
      try {
        window[storage].setItem(key, JSON.stringify(value));
      } catch {
        // Storage is forbidden or full.
      }
    },
  };
}
