// What the kernel asks of src/engine/lefdef/kernel.ts. Any of these may throw, which ends the reading.

/** Copies these bytes of the file to `address`. */
export declare function fetch(start: i32, end: i32, address: usize): void;
/** Refuses the next word. */
export declare function expected(what: string): void;
/** The value of the next word, which is no short, plain decimal number. */
export declare function otherNumber(what: string): f64;
/** See the phrases in constants.ts. */
export declare function readPhrase(phrase: i32, a: i32, b: i32): i32;
