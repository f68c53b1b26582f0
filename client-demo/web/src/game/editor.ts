import { between, distance, EMPTY, keyOf, type Point } from "../protocol/grid.ts";
import { Draw } from "../protocol/messages.ts";
import type { Game } from "./game.ts";

const MAX_UNANSWERED = 64;
const OUT_OF_REACH = "That is out of reach. Walk closer.";

/** The shovel, the bare hand, or a hotbar slot. */
export type Tool = "dig" | "use" | number;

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
  private readonly waiting: Point[] = [];
  private first: Point | undefined;
  private last: Point | undefined;
  /** A drag that began on a wall leaves the floor alone. */
  private digLayer: number | undefined;

  constructor(
    private readonly game: Game,
    readonly tool: Tool,
    private readonly outlets: EditorOutlets,
  ) {}

  /** Whether tiles that the pointer has passed still wait for their turn. */
  get isBehind(): boolean {
    return this.waiting.length > 0;
  }

  moveTo(at: Point, now: number): void {
    // A hand that dragged would work every lever on its way.
    if (this.tool === "use" && this.last) return;
    const from = this.last ?? at;
    if (!this.last && !isInReach(this.game, at)) this.outlets.hint(OUT_OF_REACH);
    this.first ??= at;
    this.last = at;
    // A quick pointer skips tiles. A teleport skips far more, and is no line.
    const length = distance(from, at) > 4 * this.game.welcome.reach ? 1 : Math.max(1, distance(from, at));
    for (let done = 1; done <= length; done++) {
      const { x, y } = between(from, at, done / length);
      this.pass({ x: Math.round(x), y: Math.round(y) });
    }
    this.catchUp(now);
  }

  /** Edits as many of the waiting tiles as the server's limits allow by now. */
  catchUp(now: number): void {
    const { land, pace } = this.game;
    while (land.guessCount < MAX_UNANSWERED && pace.allows(now)) {
      const at = this.waiting.shift();
      if (!at) return;
      const obstacle = this.edit(at);
      if (obstacle && distance(at, this.first ?? at) === 0) this.outlets.hint(obstacle);
    }
    if (this.isBehind && land.guessCount >= MAX_UNANSWERED) this.outlets.hint("Waiting for the server…");
  }

  private pass(at: Point): void {
    if (this.visited.has(keyOf(at.x, at.y)) || !isInReach(this.game, at)) return;
    this.visited.add(keyOf(at.x, at.y));
    this.waiting.push(at);
  }

  /** Returns what is in the way, if anything. */
  private edit(at: Point): string | undefined {
    if (!isInReach(this.game, at)) return OUT_OF_REACH;
    if (this.tool === "use") return this.use(at);
    const claim = this.game.claims.barring(at);
    if (claim)
      return claim.owner ? `This is ${claim.owner}'s land.` : "The spawn is protected. Walk past its border to build.";
    return this.tool === "dig" ? this.digTopmost(at) : this.place(at, this.tool);
  }

  /** Nothing is guessed: only the server knows what will happen, and on whose land. */
  private use({ x, y }: Point): undefined {
    this.game.pace.spend();
    this.game.input({ type: "Use", x, y });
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
    this.game.pace.spend();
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
    this.game.pace.spend();
    land.guess(this.game.input({ type: "Place", x, y, slot }), { x, y, layer: tile.layer, tile: tile.id });
    this.outlets.edited({ x, y }, tile.id);
    return undefined;
  }
}
