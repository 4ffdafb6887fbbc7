const MOST_RESULTS = 1000;

/** For a pure function that is called very often with the same few texts. */
export function memoize<T extends object | string | number>(compute: (text: string) => T): (text: string) => T {
  const results = new Map<string, T>();
  return (text) => {
    let result = results.get(text);
    if (result === undefined) {
      if (results.size >= MOST_RESULTS) results.clear();
      result = compute(text);
      results.set(text, result);
    }
    return result;
  };
}
