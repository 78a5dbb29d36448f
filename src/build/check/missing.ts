// The language's built-ins that Espruino 2v29 does not have.

const words = (text: string): string[] => text.trim().split(/\s+/);
const members = (owner: string, keys: string): string[] =>
  words(keys).map((key) => `${owner}.${key}`);

export const MISSING_GLOBALS: string[] = [
  ...words(`
    AggregateError Atomics BigInt BigInt64Array BigUint64Array EvalError FinalizationRegistry Intl
    Map Proxy RangeError Reflect Set SharedArrayBuffer Symbol URIError WeakMap WeakRef WeakSet
    decodeURI encodeURI escape unescape`),
  ...members("Array", "from of"),
  ...members("Date", "UTC"),
  ...members("Math", "acosh asinh atanh cbrt clz32 cosh expm1 fround hypot imul log10 log1p log2"),
  ...members("Math", "sinh tanh trunc"),
  ...members("Number", "EPSILON MAX_SAFE_INTEGER MIN_SAFE_INTEGER isFinite isInteger isNaN"),
  ...members("Number", "isSafeInteger parseFloat parseInt"),
  ...members("Object", "freeze getOwnPropertySymbols hasOwn is isExtensible isFrozen isSealed"),
  ...members("Object", "preventExtensions seal"),
  ...members("Promise", "allSettled any race"),
  ...members("String", "fromCodePoint raw"),
  ...["Uint8Array", "Uint16Array", "Uint32Array"].flatMap((owner) => members(owner, "from of")),
];

/** Methods of arrays, strings, numbers and dates. */
export const MISSING_METHODS: string[] = words(`
  at copyWithin entries findLast findLastIndex flat flatMap keys reduceRight toReversed toSorted
  toSpliced values with
  codePointAt localeCompare matchAll normalize search trimEnd trimLeft trimRight trimStart
  toExponential toLocaleString toPrecision
  getUTCDate getUTCDay getUTCFullYear getUTCHours getUTCMilliseconds getUTCMinutes getUTCMonth
  getUTCSeconds setUTCDate setUTCFullYear setUTCHours setUTCMilliseconds setUTCMinutes setUTCMonth
  setUTCSeconds toDateString toLocaleDateString toLocaleTimeString toTimeString`);
