import { type Container, Sprite, Texture } from "pixi.js";
import type { Land } from "../game/land.ts";
import { type Area, type Point, UNITS_PER_TILE } from "../protocol/grid.ts";
import { Flip, type LayerType, Shape } from "../protocol/messages.ts";
import type { Art } from "./art.ts";
import { edgePictures, ownPicture, type Picture, scatter, type TileReader } from "./pictures.ts";

export interface TileSprite {
  readonly sprite: Sprite;
  readonly picture: Picture;
  readonly tile: Point;
}

/** One layer's sprites for the tiles on screen. They are laid out anew only when those tiles change. */
export class LayerView {
  shown: TileSprite[] = [];
  readonly opacity: number;
  private animated: TileSprite[] = [];
  private readonly sprites: Sprite[] = [];
  private readonly blends: boolean;

  constructor(
    readonly index: number,
    readonly type: LayerType,
    private readonly art: Art,
    private readonly container: Container,
  ) {
    this.opacity = type.opacity / 255;
    this.blends = art.catalog.definitions.tiles.some((tile) => tile.look?.shape === Shape.blend);
  }

  /** Sprites are placed from the area's corner, because a graphics card cannot count to two billion exactly. */
  layOut(land: Land, area: Area): void {
    const { catalog } = this.art;
    const read: TileReader = (x, y) => land.get(x, y, this.index);
    this.shown = [];
    for (let y = area.y; y < area.y + area.height; y++) {
      for (let x = area.x; x < area.x + area.width; x++) {
        const own = ownPicture(catalog, read, x, y);
        if (own) this.show(own, { x, y }, area);
        if (!this.blends || !land.has(x, y) || isAmidItsKind(read, x, y)) continue;
        for (const edge of edgePictures(catalog, read, x, y)) this.show(edge, { x, y }, area);
      }
    }
    for (const spare of this.sprites.splice(this.shown.length)) spare.destroy();
    this.animated = this.shown.filter(({ picture }) => picture.look && picture.look.frames > 1);
  }

  animate(now: number): void {
    for (const { sprite, picture, tile } of this.animated) {
      const { look, row } = picture;
      if (!look) continue;
      // Water must move as one surface, but campfires that flicker in step look wrong.
      const phase = look.shape === Shape.plain && this.container.sortableChildren ? scatter(tile.x, tile.y) >>> 8 : 0;
      sprite.texture = this.art.texture(
        look,
        row,
        (Math.floor(now / Math.max(1, look.frameMillis)) + phase) % look.frames,
      );
    }
  }

  private show(picture: Picture, tile: Point, origin: Point): void {
    const sprite =
      this.sprites[this.shown.length] ?? this.container.addChild(new Sprite({ texture: Texture.EMPTY, anchor: 0.5 }));
    this.sprites[this.shown.length] = sprite;
    this.shown.push({ sprite, picture, tile });
    sprite.texture = this.art.texture(picture.look, picture.row, 0);
    sprite.alpha = this.opacity;
    const row = tile.y - origin.y;
    const { tileSize } = this.art;
    pose(sprite, picture, (tile.x - origin.x) * tileSize.x, row * tileSize.y);
    // An upright tile stands in its middle, and the fraction keeps the layers of one tile in order.
    if (this.container.sortableChildren) sprite.zIndex = (row + 0.5) * UNITS_PER_TILE - 1 + this.index / 64;
  }
}

function isAmidItsKind(read: TileReader, x: number, y: number): boolean {
  const id = read(x, y);
  for (let dy = -1; dy <= 1; dy++) {
    if (read(x - 1, y + dy) !== id || read(x, y + dy) !== id || read(x + 1, y + dy) !== id) return false;
  }
  return true;
}

/** Flips a picture in place. One that is turned on its side keeps its bottom left corner. */
function pose(sprite: Sprite, { look, flips }: Picture, left: number, top: number): void {
  const { width, height } = sprite.texture;
  const mirrorX = flips & Flip.horizontal ? -1 : 1;
  const mirrorY = flips & Flip.vertical ? -1 : 1;
  const x = left + (look?.offsetX ?? 0);
  const y = top + (look?.offsetY ?? 0);
  if (flips & Flip.diagonal) {
    sprite.rotation = Math.PI / 2;
    sprite.scale.set(mirrorY, -mirrorX);
    sprite.position.set(x + height / 2, y + height - width / 2);
  } else {
    sprite.rotation = 0;
    sprite.scale.set(mirrorX, mirrorY);
    sprite.position.set(x + width / 2, y + height / 2);
  }
}
