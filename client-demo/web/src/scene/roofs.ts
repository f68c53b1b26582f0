import { type Area, distance, keyOf, overlap, type Point } from "../protocol/grid.ts";

const NEAR_TILES = 1;
const FADED_ALPHA = 0.12;
const FADE_MILLIS = 220;

/** Fades the whole of any roof that the player is under or beside. */
export class Roofs {
  private lifted = new Set<string>();
  /** Only the tiles that are not opaque. */
  private readonly alphas = new Map<string, number>();

  isLifted(at: Point): boolean {
    return this.lifted.has(keyOf(at.x, at.y));
  }

  alphaAt(at: Point): number {
    return this.alphas.get(keyOf(at.x, at.y)) ?? 1;
  }

  liftAround(player: Point, within: Area, covered: (x: number, y: number) => boolean): void {
    this.lifted = new Set();
    const open = [player];
    for (const { x, y } of open) {
      const span = distance({ x, y }, player) === 0 ? NEAR_TILES : 1;
      for (let dy = -span; dy <= span; dy++) {
        for (let dx = -span; dx <= span; dx++) {
          const next = { x: x + dx, y: y + dy, width: 1, height: 1 };
          if (!covered(next.x, next.y) || this.isLifted(next) || !overlap(next, within)) continue;
          this.lifted.add(keyOf(next.x, next.y));
          open.push(next);
        }
      }
    }
  }

  /** Returns whether any tile's alpha changed. */
  fade(elapsedMillis: number): boolean {
    const change = elapsedMillis / FADE_MILLIS;
    let changed = false;
    for (const key of new Set([...this.lifted, ...this.alphas.keys()])) {
      const before = this.alphas.get(key) ?? 1;
      const after = this.lifted.has(key) ? Math.max(FADED_ALPHA, before - change) : Math.min(1, before + change);
      if (after < 1) this.alphas.set(key, after);
      else this.alphas.delete(key);
      changed ||= after !== before;
    }
    return changed;
  }
}
