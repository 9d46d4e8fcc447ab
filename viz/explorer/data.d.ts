// What src/explorer/ writes into the page. Lengths are in points, and levels count from 0.

/** The first level of a run, and the one after its last. */
type Levels = [number, number];

interface Shape {
  x: number;
  y: number;
  w: number;
  h: number;
  font: number;
  label: string;
}

interface Vertex extends Shape {
  /** CSS classes: output, decision or leaf; then or, zero or free; then cut; then chain. */
  role: string;
  /** Where a walk goes to look at it. */
  level: number;
  /** The solid arc is taken if any of these is 1. */
  tests: Levels;
  /** Vertices that share a key stand for each other. */
  keys: number[];
  words: string;
}

interface Arc {
  tail: number;
  head: number;
  lo: boolean;
  negates: boolean;
  /** The function is 0 unless all of these have `value`. */
  demands: Levels;
  value: boolean;
  path: string;
}

/** One diagram. Its outputs are its first vertices. An arc that is missing leads to 0. */
interface View {
  title: string;
  caption: string;
  about: string;
  /** The variable of each level. */
  order: number[];
  left: number;
  width: number;
  pitch: number;
  rows: string[];
  /** The first level of each row, here from 1. The outputs' row has 0. */
  rowLevels: number[];
  vertices: Vertex[];
  arcs: Arc[];
  marks: Shape[];
}

interface Step {
  view: number;
  rule: string;
  words: string;
  marked: number[];
}

interface Ratio {
  name: string;
  bound: number;
  of: [number, number];
}

interface Profile {
  title: string;
  colour: string;
  about: string;
  /** The mean nodes of a level, in each bin. */
  heights: number[];
  /** The profile of the same kind without chains. */
  plain: number | null;
}

/** One position of the slider. */
interface Frame {
  source: string;
  label: string;
  variables: string[];
  outputs: string[];
  /** The solutions of each output, in words. */
  counts: string[];
  /** So many levels share a bin of the profiles. */
  bin: number;
  profiles: Profile[];
  /** If the views show only the nodes near the one solution's path, on these levels. */
  excerpt: { levels: Levels; level: number; output: number; values: boolean[] } | null;
  /** Of the first output: the variables that are 1. */
  solutions: number[][];
  /** So many of the first views stand side by side. The others are the player's. */
  shown: number;
  views: View[];
  tracks: Step[][];
  ratios: Ratio[];
}

/** Apply in four kinds. Each step has two events: it splits, and later combines. */
interface Runs {
  names: string[];
  views: View[];
  runs: {
    steps: number;
    /** For each vertex, the event from which it exists. */
    madeAt: number[];
    events: { step: number; combines: boolean; levels: Levels; marked: number[]; words: string }[];
  }[];
}

/** What the page asks `chaindd explore`. See harness/src/explore/query.hpp. */
interface Query {
  job?: string;
  formula?: string;
  variables?: string;
  position?: number;
  order?: number[];
  sift?: number;
  output?: number;
  level?: number;
  ones?: number[];
  solves?: boolean;
  walks?: boolean;
  f?: string;
  g?: string;
}

/** An error, a file, the runs, or else a frame with the state that it belongs to. */
interface Answer extends Partial<Runs>, Pick<Query, "formula" | "variables" | "position" | "order"> {
  error?: string;
  file?: string;
  frame?: Frame;
  positions?: number;
}
