import type { Point } from "../protocol/grid.ts";
import type { TileType } from "../protocol/messages.ts";
import { isInReach } from "./editor.ts";
import type { Game } from "./game.ts";

/** The topmost tile there that the server says can be used. */
export function usableAt({ catalog, land }: Game, { x, y }: Point): TileType | undefined {
  return catalog.layers.map((_, layer) => catalog.tile(land.get(x, y, layer))).findLast((tile) => tile?.usable);
}

/** What to offer to the player: a usable tile under the pointer, or else the nearest that they stand by or on. */
export function offeredTile(game: Game, pointed: Point | undefined): Point | undefined {
  if (pointed && isInReach(game, pointed) && usableAt(game, pointed)) return pointed;
  const own = game.playerTile;
  const gap = ({ x, y }: Point) => Math.hypot(x - own.x, y - own.y);
  return [-1, 0, 1]
    .flatMap((down) => [-1, 0, 1].map((across) => ({ x: own.x + across, y: own.y + down })))
    .filter((at) => isInReach(game, at) && usableAt(game, at))
    .sort((a, b) => gap(a) - gap(b))[0];
}

/** What the key uses. A mod may answer for any tile, so there is always one. */
export function tileToUse(game: Game, pointed: Point | undefined): Point {
  return offeredTile(game, pointed) ?? (pointed && isInReach(game, pointed) ? pointed : game.playerTile);
}
