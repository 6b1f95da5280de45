// What the browser keeps, apart for each app address and each user. A browser may refuse to keep anything.

export const user = document.documentElement.dataset.user;
const prefix = `todo:${new URL(document.baseURI).pathname}:${user}:`;

/** @param {() => Storage} area */
function wrap(area) {
  /** @template T @param {(storage: Storage) => T} use @param {T} otherwise */
  const attempt = (use, otherwise) => {
    try {
      return use(area());
    } catch {
      return otherwise;
    }
  };
  return {
    /** @param {string} key @returns {any} */
    get: key => attempt(storage => JSON.parse(storage.getItem(prefix + key) ?? 'null'), null),
    /** Undefined removes it. @param {string} key @param {unknown} value @returns {boolean} Whether that worked. */
    set: (key, value) => attempt(storage => {
      if (value === undefined) storage.removeItem(prefix + key);
      else storage.setItem(prefix + key, JSON.stringify(value));
      return true;
    }, false),
    /** @param {string} start */
    keys: start => attempt(storage => Object.keys(storage), [])
      .filter(key => key.startsWith(prefix + start)).map(key => key.slice(prefix.length)),
  };
}

/** Lasts until it is removed, and all tabs share it. */
export const kept = wrap(() => localStorage);

/** This tab's own. It lasts across a reload. */
export const drafts = wrap(() => sessionStorage);
