import { type Area, chunkOf, contains, keyOf, type Point } from "../protocol/grid.ts";
import type { Claim } from "../protocol/messages.ts";

const ROLES_ABOVE_CLAIMS = ["moderator", "admin"];
const SIDES = [
  { x: 0, y: -1 },
  { x: 1, y: 0 },
  { x: 0, y: 1 },
  { x: -1, y: 0 },
];

/** Whose land it is, as the player sees it. A friend is someone who trusts the player. */
export type Holder = "self" | "friend" | "stranger" | "spawn";

export const HOLDER_COLORS: Readonly<Record<Holder, string>> = {
  self: "#ffd166",
  friend: "#5fe6ff",
  stranger: "#ff6b7d",
  spawn: "#d9c2ff",
};

/** A row or column of claimed tiles, with land that is not the same owner's on its `outward` side. */
export interface Border extends Area {
  readonly outward: Point;
  readonly holder: Holder;
}

/** Who may build where, in the chunks that the server streams. */
export class Claims {
  role = "guest";
  /** Each chunk in view has an entry, claimed or not. */
  private readonly byChunk = new Map<string, readonly Claim[]>();
  private outlines: Border[] | undefined;

  constructor(private readonly self: number) {}

  get isModerator(): boolean {
    return ROLES_ABOVE_CLAIMS.includes(this.role);
  }

  /** One outline around each stretch of one owner's land. */
  get borders(): readonly Border[] {
    this.outlines ??= [...this.byChunk.values()]
      .flat()
      .flatMap((claim) => SIDES.flatMap((outward) => this.bordersOf(claim, outward)));
    return this.outlines;
  }

  load(chunk: Point, claims: readonly Claim[] = []): void {
    this.byChunk.set(keyOf(chunk.x, chunk.y), claims);
    this.outlines = undefined;
  }

  unload(chunk: Point): void {
    this.byChunk.delete(keyOf(chunk.x, chunk.y));
    this.outlines = undefined;
  }

  /** Where the protected spawn lies over a player's claim, it is the spawn. */
  at(tile: Point): Claim | undefined {
    const claims = this.covering(tile);
    return claims?.find(({ owner }) => owner === "") ?? claims?.[0];
  }

  /** The claim that keeps the player from editing a tile. */
  barring(tile: Point): Claim | undefined {
    return this.isModerator ? undefined : this.covering(tile)?.find(({ builders }) => !builders.includes(this.self));
  }

  holderOf({ owner, builders }: Claim): Holder {
    if (owner === "") return "spawn";
    if (builders[0] === this.self) return "self";
    return builders.includes(this.self) ? "friend" : "stranger";
  }

  /** Undefined out of view. */
  private covering(tile: Point): Claim[] | undefined {
    return this.byChunk.get(keyOf(chunkOf(tile.x), chunkOf(tile.y)))?.filter((claim) => contains(claim, tile));
  }

  private bordersOf(claim: Claim, outward: Point): Border[] {
    const isRow = outward.x === 0;
    const length = isRow ? claim.width : claim.height;
    const left = outward.x > 0 ? claim.x + claim.width - 1 : claim.x;
    const top = outward.y > 0 ? claim.y + claim.height - 1 : claim.y;
    const tileAt = (step: number) => (isRow ? { x: left + step, y: top } : { x: left, y: top + step });

    const borders: Border[] = [];
    for (let start = 0, end = 0; end <= length; end++) {
      if (end < length && this.endsAt(claim, tileAt(end), outward)) continue;
      const size = isRow ? { width: end - start, height: 1 } : { width: 1, height: end - start };
      if (end > start) borders.push({ ...tileAt(start), ...size, outward, holder: this.holderOf(claim) });
      start = end + 1;
    }
    return borders;
  }

  /** The owner's land may go on out of view, so no border is drawn there. */
  private endsAt({ owner }: Claim, tile: Point, outward: Point): boolean {
    const beyond = this.covering({ x: tile.x + outward.x, y: tile.y + outward.y });
    return beyond?.every((other) => other.owner !== owner) ?? false;
  }
}

/** The strip of a border that lies within `thickness` of its outer side, in any unit. */
export function rimOf(box: Area, outward: Point, thickness: number): Area {
  return {
    x: outward.x > 0 ? box.x + box.width - thickness : box.x,
    y: outward.y > 0 ? box.y + box.height - thickness : box.y,
    width: outward.x === 0 ? box.width : thickness,
    height: outward.y === 0 ? box.height : thickness,
  };
}
