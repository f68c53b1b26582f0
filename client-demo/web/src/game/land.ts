import { type Area, CHUNK_SIZE, CHUNK_TILES, chunkOf, EMPTY, keyOf, type Point, placeOf } from "../protocol/grid.ts";
import type { Run } from "../protocol/messages.ts";

type Layers = Uint16Array[];

export interface Edit extends Point {
  readonly layer: number;
  readonly tile: number;
}

/** An edit that is shown before the server has answered, and what it hides. */
interface Guess extends Edit {
  readonly seq: number;
  beneath: number;
}

/** The chunks that the server streams, with the player's unanswered edits laid over them. */
export class Land {
  private readonly chunks = new Map<string, Layers>();
  private guesses: Guess[] = [];
  // Drawing reads thousands of neighbouring tiles in a row; this spares each a key and a look-up.
  private recent: { x: number; y: number; layers: Layers | undefined } | undefined;

  constructor(private readonly changed: (area: Area) => void) {}

  get chunkCount(): number {
    return this.chunks.size;
  }

  get guessCount(): number {
    return this.guesses.length;
  }

  has(x: number, y: number): boolean {
    return this.layersAt(x, y) !== undefined;
  }

  get(x: number, y: number, layer: number): number {
    return this.layersAt(x, y)?.[layer]?.[placeOf(x, y)] ?? EMPTY;
  }

  load(chunk: Point, layers: Layers): void {
    this.beneathGuesses(() => this.chunks.set(keyOf(chunk.x, chunk.y), layers));
    this.changed(areaOf(chunk));
  }

  unload(chunk: Point): void {
    this.beneathGuesses(() => this.chunks.delete(keyOf(chunk.x, chunk.y)));
    this.changed(areaOf(chunk));
  }

  apply(chunk: Point, runs: readonly Run[]): void {
    const layers = this.chunks.get(keyOf(chunk.x, chunk.y));
    if (!layers) return;
    this.beneathGuesses(() => {
      for (const run of runs) layerOf(layers, run.layer).fill(run.tile, run.place, run.place + run.count);
    });
    this.changed(areaOf(chunk));
  }

  guess(seq: number, edit: Edit): void {
    this.beneathGuesses(() => this.guesses.push({ ...edit, seq, beneath: EMPTY }));
    this.changed({ x: edit.x, y: edit.y, width: 1, height: 1 });
  }

  /** Takes a guess away. If the server made the edit, its own delta lies beneath. */
  settle(seq: number): void {
    const guess = this.guesses.find((candidate) => candidate.seq === seq);
    if (!guess) return;
    this.beneathGuesses(() => {
      this.guesses = this.guesses.filter((other) => other !== guess);
    });
    this.changed({ x: guess.x, y: guess.y, width: 1, height: 1 });
  }

  dropGuesses(): void {
    for (const { seq } of this.guesses) this.settle(seq);
  }

  private beneathGuesses(change: () => void): void {
    for (const guess of [...this.guesses].reverse()) this.set(guess, guess.beneath);
    change();
    this.recent = undefined;
    for (const guess of this.guesses) {
      guess.beneath = this.get(guess.x, guess.y, guess.layer);
      this.set(guess, guess.tile);
    }
  }

  private set({ x, y, layer }: Edit, tile: number): void {
    const layers = this.layersAt(x, y);
    if (layers) layerOf(layers, layer)[placeOf(x, y)] = tile;
  }

  private layersAt(tileX: number, tileY: number): Layers | undefined {
    const x = chunkOf(tileX);
    const y = chunkOf(tileY);
    if (this.recent?.x !== x || this.recent.y !== y) this.recent = { x, y, layers: this.chunks.get(keyOf(x, y)) };
    return this.recent.layers;
  }
}

function layerOf(layers: Layers, layer: number): Uint16Array {
  layers[layer] ??= new Uint16Array(CHUNK_TILES);
  return layers[layer];
}

function areaOf(chunk: Point): Area {
  return { x: chunk.x * CHUNK_SIZE, y: chunk.y * CHUNK_SIZE, width: CHUNK_SIZE, height: CHUNK_SIZE };
}
