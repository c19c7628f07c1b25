/** A copy of some JSON data. V8 lets a slice of a string keep the whole string alive, which here is a whole file. */
export function detached<Data>(data: Data): Data {
  return JSON.parse(JSON.stringify(data)) as Data;
}
