/** The space that shapes of these widths need, where they run side by side for this length. */
export declare function spacingBetween(layer: i32, width: i32, otherWidth: i32, run: i32): i32;
