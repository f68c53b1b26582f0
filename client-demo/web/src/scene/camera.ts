import { type Area, type Point, UNITS_PER_TILE } from "../protocol/grid.ts";

/** Screen pixels for each pixel of art. Whole numbers keep all art pixels the same size. */
const SCALES = [1 / 16, 1 / 8, 1 / 4, 1 / 3, 1 / 2, 1, 2, 3, 4, 5, 6, 7, 8, 10, 12, 14, 16, 20, 24, 32];
const MOST_TILES_ACROSS = 128;
const FEWEST_TILES_ACROSS = 6;

export interface Screen {
  /** In CSS pixels. */
  readonly width: number;
  readonly height: number;
  readonly pixelRatio: number;
}

/**
 * Maps the world to the canvas. A tile is a whole number of canvas pixels and the camera moves by whole ones, so no
 * zoom or pixel ratio can open a line between tiles.
 */
export class Camera {
  /** The canvas, in its own pixels. */
  width = 1;
  height = 1;
  /** Canvas pixels for each tile. */
  tile: Point = { x: 1, y: 1 };
  /** CSS pixels for each canvas pixel. */
  stretch = 1;
  private corner: Point = { x: 0, y: 0 };
  private scales: number[] = [];
  private scale = 1;
  /** CSS pixels for each tile, at each of `scales`. */
  private sizeAt = (scale: number) => scale;
  private wantedSize: number | undefined;

  /** @param thrifty draws one canvas pixel for each pixel of art, and leaves the enlarging to the browser */
  constructor(private readonly thrifty: boolean) {}

  frame(screen: Screen, artTile: Point, centre: Point): void {
    this.chooseScale(screen, artTile);
    const detail = this.thrifty ? Math.min(1, this.scale) : this.scale;
    this.stretch = this.scale / detail / screen.pixelRatio;
    this.width = Math.max(1, Math.ceil(screen.width / this.stretch));
    this.height = Math.max(1, Math.ceil(screen.height / this.stretch));
    this.tile = { x: Math.ceil(artTile.x * detail), y: Math.ceil(artTile.y * detail) };
    const middle = this.snap(centre);
    this.corner = { x: middle.x - Math.floor(this.width / 2), y: middle.y - Math.floor(this.height / 2) };
  }

  zoomBy(factor: number): void {
    const wanted = (this.wantedSize ?? this.sizeAt(this.scale)) * factor;
    const [least = 1, most = least] = [this.scales[0], this.scales.at(-1)];
    this.wantedSize = Math.min(Math.max(wanted, this.sizeAt(least)), this.sizeAt(most));
  }

  zoomStep(by: 1 | -1): void {
    this.scale = this.scales[this.scales.indexOf(this.scale) + by] ?? this.scale;
    this.wantedSize = this.sizeAt(this.scale);
  }

  /** The tiles that show, whole or in part. */
  get area(): Area {
    const x = Math.floor(this.corner.x / this.tile.x);
    const y = Math.floor(this.corner.y / this.tile.y);
    return { x, y, width: Math.ceil(this.width / this.tile.x) + 1, height: Math.ceil(this.height / this.tile.y) + 1 };
  }

  tileToCanvas(tile: Point): Point {
    return { x: tile.x * this.tile.x - this.corner.x, y: tile.y * this.tile.y - this.corner.y };
  }

  toCanvas(position: Point): Point {
    const { x, y } = this.snap(position);
    return { x: x - this.corner.x, y: y - this.corner.y };
  }

  /** The tile under a point of the page. */
  tileUnder(point: Point): Point {
    return {
      x: Math.floor((this.corner.x + point.x / this.stretch) / this.tile.x),
      y: Math.floor((this.corner.y + point.y / this.stretch) / this.tile.y),
    };
  }

  private snap({ x, y }: Point): Point {
    return { x: Math.round((x / UNITS_PER_TILE) * this.tile.x), y: Math.round((y / UNITS_PER_TILE) * this.tile.y) };
  }

  private chooseScale({ width, height, pixelRatio }: Screen, artTile: Point): void {
    this.sizeAt = (scale) => (scale * Math.sqrt(artTile.x * artTile.y)) / pixelRatio;
    const [short, long] = [Math.min(width, height), Math.max(width, height)];
    this.scales = SCALES.filter(
      (scale) => long / this.sizeAt(scale) <= MOST_TILES_ACROSS && short / this.sizeAt(scale) >= FEWEST_TILES_ACROSS,
    );
    const wanted = this.wantedSize ?? Math.max(32, short / 16);
    const miss = (scale: number) => Math.abs(Math.log(this.sizeAt(scale) / wanted));
    this.scale = (this.scales.length > 0 ? this.scales : SCALES).reduce((a, b) => (miss(b) < miss(a) ? b : a));
  }
}
