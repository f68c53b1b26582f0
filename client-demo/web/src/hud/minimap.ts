import { type Border, HOLDER_COLORS } from "../game/claims.ts";
import type { Game } from "../game/game.ts";
import { EMPTY, type Point, tileAt } from "../protocol/grid.ts";
import { PLAYER_KIND } from "../protocol/messages.ts";
import { byId, onPress, penOf } from "./dom.ts";

const SMALL_TILES = 80;
const LARGE_TILES = 256;
const UNEXPLORED = 0x141a2b;

/** The streamed land from above, one pixel to a tile. */
export class Minimap {
  private readonly frame = byId("map");
  private readonly canvas = byId<HTMLCanvasElement>("map-canvas");

  constructor() {
    onPress(this.frame, () => this.toggleSize());
  }

  toggleSize(large?: boolean): void {
    this.frame.classList.toggle("large", large);
  }

  draw(game: Game, now: number): void {
    const size = this.frame.classList.contains("large") ? LARGE_TILES : SMALL_TILES;
    if (this.canvas.width !== size) this.canvas.width = this.canvas.height = size;
    const corner = { x: game.playerTile.x - size / 2, y: game.playerTile.y - size / 2 };
    const pen = penOf(this.canvas);
    pen.putImageData(paintLand(game, corner, size), 0, 0);
    paintBorders(pen, game.claims.borders, corner);

    const mark = (tile: Point, color: string) => {
      pen.fillStyle = "#141a2b";
      pen.fillRect(tile.x - corner.x - 2, tile.y - corner.y - 1, 4, 2);
      pen.fillRect(tile.x - corner.x - 1, tile.y - corner.y - 2, 2, 4);
      pen.fillStyle = color;
      pen.fillRect(tile.x - corner.x - 1, tile.y - corner.y - 1, 2, 2);
    };
    for (const entity of game.entities.all()) {
      if (entity.kind !== PLAYER_KIND || entity.id === game.welcome.entity) continue;
      mark(tileAt(entity.positionAt(game.shownTick(now))), "#ffffff");
    }
    mark(game.playerTile, "#ffd166");
  }
}

function paintLand(game: Game, corner: Point, size: number): ImageData {
  const image = new ImageData(size, size);
  const pixels = new DataView(image.data.buffer);
  for (let y = 0; y < size; y++) {
    for (let x = 0; x < size; x++) {
      pixels.setUint32(4 * (x + size * y), topColor(game, corner.x + x, corner.y + y) * 256 + 255);
    }
  }
  return image;
}

/** Each line has a shadow on its inner side, to set it off from land of its own colour. */
function paintBorders(pen: CanvasRenderingContext2D, borders: readonly Border[], corner: Point): void {
  pen.fillStyle = "#141a2b80";
  for (const { x, y, width, height, outward } of borders) {
    pen.fillRect(x - outward.x - corner.x, y - outward.y - corner.y, width, height);
  }
  for (const { x, y, width, height, holder } of borders) {
    pen.fillStyle = HOLDER_COLORS[holder];
    pen.fillRect(x - corner.x, y - corner.y, width, height);
  }
}

function topColor({ land, catalog }: Game, x: number, y: number): number {
  for (let layer = catalog.layers.length - 1; layer >= 0; layer--) {
    const id = land.get(x, y, layer);
    if (id !== EMPTY) return catalog.tile(id)?.color ?? UNEXPLORED;
  }
  return UNEXPLORED;
}
