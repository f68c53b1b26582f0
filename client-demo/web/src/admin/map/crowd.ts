import { colorOf } from "../../hud/dom.ts";
import type { Player, Tile } from "../api.ts";

const GLIDE_MILLIS = 1000;
/** Anything farther is a teleport. */
const MAX_GLIDE_TILES = 32;
/** Past this many, players jump from place to place, so that the map is not redrawn for every frame. */
const MAX_GLIDING = 500;

export interface Walker {
  name: string;
  color: string;
  from: Tile;
  to: Tile;
}

/** The players on the map, each on the way from where they were to where they were last seen. */
export class Crowd {
  private walkers = new Map<string, Walker>();
  private arrivalMillis = 0;

  get all(): Walker[] {
    return [...this.walkers.values()];
  }

  update(players: Player[], millis: number): void {
    const glides = players.length <= MAX_GLIDING && !matchMedia("(prefers-reduced-motion)").matches;
    const walkers = players.map((to) => {
      const known = this.walkers.get(to.name);
      const was = known && glides ? this.placeOf(known, millis) : to;
      const from = Math.hypot(to.x - was.x, to.y - was.y) <= MAX_GLIDE_TILES ? was : to;
      return { name: to.name, color: known?.color ?? colorOf(to.name), from, to };
    });
    this.walkers = new Map(walkers.map((walker) => [walker.name, walker]));
    const anyMoves = walkers.some(({ from, to }) => from.x !== to.x || from.y !== to.y);
    this.arrivalMillis = anyMoves ? millis + GLIDE_MILLIS : 0;
  }

  placeOf({ from, to }: Walker, millis: number): Tile {
    const left = Math.max(0, this.arrivalMillis - millis) / GLIDE_MILLIS;
    return { x: to.x + (from.x - to.x) * left, y: to.y + (from.y - to.y) * left };
  }

  isMoving(millis: number): boolean {
    return millis < this.arrivalMillis;
  }
}
