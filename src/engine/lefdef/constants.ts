// What wasm/lefdef and its host agree on. The kernel compiles this file too.

/** Leaves room to add two values within 32 bits. */
export const MAX_COORDINATE = 1000000000;
/** For a width or an extension that the DEF does not state. */
export const UNSTATED = -0x40000000;
/** In place of a layer, for a cut or device layer. */
export const NOT_ROUTING = -1;
/** In place of an orientation. */
export const UNPLACED = -1;

/** The flags of a path. */
export const PLAIN = 1;
export const FIXED_PATH = 2;

/** The flags of a net. */
export const POWER_NET = 1;
export const CLOCK_NET = 2;
export const HAS_FIXED_PATH = 4;

/** The rule of a net that names none, or of a path that keeps its net's; and that of a path after TAPER. */
export const NO_RULE = -1;
export const DEFAULT_RULE = -2;

// The phrases that the kernel leaves to its host, which passes their words. For the first six the host returns a number,
// and is asked only once for each word.
export const LAYER = 0;
export const VIA = 1;
export const CELL = 2;
export const USE = 3;
export const RULE = 4;
/** Comes with the component, and the line. */
export const CELL_PIN = 5;
/** A port, a pin of all components, or a fault. */
export const OTHER_CONNECTION = 6;
/** `DO … BY … STEP …`. Comes with the via and its orientation. */
export const VIA_ARRAY = 7;
/** What follows RECT or POLYGON among a net's options. */
export const SHAPES = 8;
/** A fault. Comes with the component. */
export const SECOND_COMPONENT = 9;
/** A fault. Comes with the line, and the layer. */
export const STRAY_GUIDE = 10;

/** The kernel's tables. */
export const COMPONENTS = 0;
export const NETS = 1;
export const CONNECTIONS = 2;
export const WIRES = 3;
export const VIAS = 4;
export const PATCHES = 5;
export const PATHS = 6;
export const GUIDES = 7;
export const LEF_POINTS = 8;
export const COMPONENT_NAMES = 9;
