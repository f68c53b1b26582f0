import { Container } from "pixi.js";
import type { Game } from "../game/game.ts";
import { type Area, distance, EMPTY, grown, overlap, type Point } from "../protocol/grid.ts";
import { Draw } from "../protocol/messages.ts";
import type { Art } from "./art.ts";
import type { Camera } from "./camera.ts";
import { Figures } from "./figures.ts";
import { LayerView } from "./layer-view.ts";
import { Roofs } from "./roofs.ts";

/** Tiles laid out beyond the screen's edge, so that most steps need no new layout. */
const SLACK_TILES = 2;

/** The land and the entities around the camera, drawn with one `Art`. */
export class WorldView {
  readonly container = new Container();
  readonly figures: Figures;
  readonly roofs = new Roofs();
  private readonly layers: LayerView[];
  private area: Area = { x: 0, y: 0, width: 0, height: 0 };
  private stale = true;
  private roofsLiftedAt: Point | undefined;

  constructor(
    readonly art: Art,
    private readonly camera: Camera,
  ) {
    // A render group keeps its batches while its sprites stay put, so only the upright one is rebuilt as people walk.
    const group = () => new Container({ isRenderGroup: true });
    const upright = Object.assign(group(), { sortableChildren: true });
    const types = art.catalog.layers;
    const groups = types.map((type) => (type.draw === Draw.upright ? upright : group()));
    const above = groups.filter((_, index) => types[index]?.draw === Draw.above);
    const below = groups.filter((each) => each !== upright && !above.includes(each));
    this.container.addChild(...below, upright, ...above);
    this.layers = types.map((type, index) => new LayerView(index, type, art, groups[index] as Container));
    this.figures = new Figures(art, camera, upright);
  }

  get tileSpriteCount(): number {
    return this.layers.reduce((sum, layer) => sum + layer.shown.length, 0);
  }

  landChanged(area: Area = this.area): void {
    this.stale ||= overlap(grown(area, 1), this.area);
  }

  draw(game: Game, now: number, elapsedMillis: number): void {
    const { camera, art } = this;
    const needed = grown(camera.area, art.overhang);
    if (this.stale || !fitsSnugly(needed, this.area)) this.layOut(game, grown(needed, SLACK_TILES));
    for (const layer of this.layers) layer.animate(now);
    this.fadeRoofs(game, elapsedMillis);
    this.figures.draw(game, this.area, now, elapsedMillis);
    this.container.position = camera.tileToCanvas(this.area);
    this.container.scale.set(camera.tile.x / art.tileSize.x, camera.tile.y / art.tileSize.y);
  }

  destroy(): void {
    this.container.destroy({ children: true });
    this.art.destroy();
  }

  private layOut(game: Game, area: Area): void {
    this.area = area;
    this.stale = false;
    this.roofsLiftedAt = undefined;
    for (const layer of this.layers) layer.layOut(game.land, area);
  }

  private fadeRoofs({ land, playerTile }: Game, elapsedMillis: number): void {
    const above = this.layers.filter((layer) => layer.type.draw === Draw.above);
    const moved = !this.roofsLiftedAt || distance(this.roofsLiftedAt, playerTile) > 0;
    if (moved) {
      this.roofsLiftedAt = playerTile;
      this.roofs.liftAround(playerTile, this.area, (x, y) =>
        above.some(({ index }) => land.get(x, y, index) !== EMPTY),
      );
    }
    if (!this.roofs.fade(elapsedMillis) && !moved) return;
    for (const layer of above) {
      for (const { sprite, tile } of layer.shown) sprite.alpha = layer.opacity * this.roofs.alphaAt(tile);
    }
  }
}

function fitsSnugly(inner: Area, outer: Area): boolean {
  const snug = grown(inner, SLACK_TILES);
  return snug.width === outer.width && snug.height === outer.height && distance(snug, outer) <= SLACK_TILES;
}
