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
  /** CSS classes: output, decision or leaf; then or, zero or free; then chain. */
  role: string;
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

/** One position of the slider. */
interface Frame {
  label: string;
  variables: string[];
  /** Of the first output: the variables that are 1. */
  solutions: number[][];
  /** So many of the first views stand side by side. The others are the player's. */
  shown: number;
  views: View[];
  tracks: Step[][];
  ratios: Ratio[];
}
