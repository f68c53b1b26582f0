import { between, distance, EMPTY, keyOf, type Point } from "../protocol/grid.ts";
import { Draw } from "../protocol/messages.ts";
import type { Game } from "./game.ts";

const MAX_UNANSWERED = 64;

/** The shovel, or a hotbar slot. */
export type Tool = "dig" | number;

export interface EditorOutlets {
  /** Whether the tiles above entities are faded there, so that the player is pointing through them. */
  seesThrough(at: Point): boolean;
  edited(at: Point, tile: number): void;
  hint(text: string): void;
}

export function isInReach(game: Game, at: Point): boolean {
  return game.land.has(at.x, at.y) && distance(at, game.playerTile) <= game.welcome.reach;
}

/** One press and drag of a tool. It edits each tile on its way once, and shows the edit before the server answers. */
export class Stroke {
  private readonly visited = new Set<string>();
  private last: Point | undefined;
  /** A drag that began on a wall leaves the floor alone. */
  private digLayer: number | undefined;

  constructor(
    private readonly game: Game,
    readonly tool: Tool,
    private readonly outlets: EditorOutlets,
  ) {}

  moveTo(at: Point): void {
    const from = this.last;
    this.last = at;
    if (!from) {
      const obstacle = this.visit(at);
      if (obstacle) this.outlets.hint(obstacle);
      return;
    }
    // A quick pointer skips tiles. A teleport skips far more, and is no line.
    const length = distance(from, at) > 4 * this.game.welcome.reach ? 1 : Math.max(1, distance(from, at));
    for (let done = 1; done <= length; done++) {
      const { x, y } = between(from, at, done / length);
      this.visit({ x: Math.round(x), y: Math.round(y) });
    }
  }

  /** Returns what is in the way, if anything. */
  private visit(at: Point): string | undefined {
    if (this.visited.has(keyOf(at.x, at.y))) return undefined;
    if (!isInReach(this.game, at)) return "That is out of reach. Walk closer.";
    if (this.game.land.guessCount >= MAX_UNANSWERED) return "Waiting for the server…";
    this.visited.add(keyOf(at.x, at.y));
    return this.tool === "dig" ? this.digTopmost(at) : this.place(at, this.tool);
  }

  private digTopmost(at: Point): string | undefined {
    const { catalog, land } = this.game;
    const diggable = [...catalog.layers.keys()].filter((layer) => catalog.tile(land.get(at.x, at.y, layer))?.diggable);
    const plainToSee = diggable.filter((z) => catalog.layers[z]?.draw !== Draw.above || !this.outlets.seesThrough(at));
    this.digLayer ??= plainToSee.at(-1) ?? diggable.at(-1);
    if (this.digLayer === undefined || !diggable.includes(this.digLayer)) return "There is nothing to dig there.";
    this.outlets.edited(at, land.get(at.x, at.y, this.digLayer));
    this.dig(at, this.digLayer);
    return undefined;
  }

  private dig({ x, y }: Point, layer: number): void {
    this.game.land.guess(this.game.input({ type: "Dig", x, y, layer }), { x, y, layer, tile: EMPTY });
  }

  private place({ x, y }: Point, slot: number): string | undefined {
    const { catalog, land, hotbar } = this.game;
    const tile = catalog.tile(hotbar[slot] ?? EMPTY);
    if (!tile) return "That slot is empty.";
    const there = land.get(x, y, tile.layer);
    if (there === tile.id) return undefined;
    if (there !== EMPTY) {
      const old = catalog.tile(there);
      if (!old?.diggable) return `The ${catalog.label(there)} is in the way.`;
      if (old.solid) return `Dig the ${catalog.label(there)} away first.`;
    }
    land.guess(this.game.input({ type: "Place", x, y, slot }), { x, y, layer: tile.layer, tile: tile.id });
    this.outlets.edited({ x, y }, tile.id);
    return undefined;
  }
}
