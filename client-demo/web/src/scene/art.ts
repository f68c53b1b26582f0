import { ImageSource, Rectangle, Texture } from "pixi.js";
import type { Catalog } from "../game/catalog.ts";
import type { Point } from "../protocol/grid.ts";
import { type Look, Shape } from "../protocol/messages.ts";

/** The images of one catalog, cut into textures. Nothing else makes textures, so a walk of any length adds none. */
export class Art {
  readonly tileSize: Point;
  /** How many tiles a picture can reach beyond its own. */
  readonly overhang: number;
  /** For an entity whose kind is not defined. It names no image, and so is drawn as unknown. */
  readonly unknownFigure: Look;
  private readonly sources: (ImageSource | undefined)[];
  private readonly textures = new Map<Look, Texture[]>();
  private readonly unknown: Texture;

  static async load(catalog: Catalog): Promise<Art> {
    return new Art(catalog, await Promise.all(catalog.definitions.images.map(loadImage)));
  }

  private constructor(
    readonly catalog: Catalog,
    readonly images: readonly (HTMLImageElement | undefined)[],
  ) {
    const { tileWidth, tileHeight, tiles } = catalog.definitions;
    this.tileSize = { x: tileWidth, y: tileHeight };
    this.sources = images.map((resource) => resource && new ImageSource({ resource, scaleMode: "nearest" }));
    this.unknown = new Texture({
      source: new ImageSource({ resource: drawUnknown(this.tileSize), scaleMode: "nearest" }),
    });
    this.unknownFigure = {
      ...{ image: -1, x: 0, y: 0, width: tileWidth, height: tileHeight, shape: Shape.plain, rank: 0 },
      ...{ offsetX: -tileWidth / 2, offsetY: -tileHeight / 2, variants: 1, frames: 1, frameMillis: 1 },
    };
    this.overhang = tiles.reduce((most, { look }) => Math.max(most, look ? overhangOf(look, this.tileSize) : 0), 0);
  }

  texture(look: Look | null, row: number, column: number): Texture {
    const source = look && this.sources[look.image];
    if (!look || !source) return this.unknown;
    const grid = this.textures.get(look) ?? [];
    this.textures.set(look, grid);
    const index = row * look.frames + column;
    grid[index] ??= new Texture({
      source,
      frame: new Rectangle(look.x + column * look.width, look.y + row * look.height, look.width, look.height),
    });
    return grid[index];
  }

  destroy(): void {
    for (const grid of this.textures.values()) for (const texture of grid) texture?.destroy();
    for (const source of this.sources) source?.destroy();
    this.unknown.destroy(true);
  }
}

/** An image that cannot be had is drawn as unknown; the game goes on. */
function loadImage(address: string): Promise<HTMLImageElement | undefined> {
  return new Promise((resolve) => {
    const image = new Image();
    image.onload = () => resolve(image);
    image.onerror = () => resolve(undefined);
    image.src = address;
  });
}

function overhangOf(look: Look, tile: Point): number {
  // A diagonal flip swaps width and height.
  const size = Math.max(look.width, look.height);
  const across = Math.max(-look.offsetX, look.offsetX + size - tile.x) / tile.x;
  const down = Math.max(size - look.height - look.offsetY, look.offsetY + look.height - tile.y) / tile.y;
  return Math.ceil(Math.max(across, down));
}

function drawUnknown({ x: width, y: height }: Point): HTMLCanvasElement {
  const canvas = Object.assign(document.createElement("canvas"), { width, height });
  const pen = canvas.getContext("2d") as CanvasRenderingContext2D;
  pen.fillStyle = "#2a1b3d";
  pen.fillRect(0, 0, width, height);
  pen.fillStyle = "#d14fd1";
  pen.fillRect(0, 0, width / 2, height / 2);
  pen.fillRect(width / 2, height / 2, width, height);
  return canvas;
}
