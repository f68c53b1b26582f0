import { type Container, Sprite } from "pixi.js";
import type { Entity } from "../game/entities.ts";
import type { Game } from "../game/game.ts";
import { between, distance, grown, overlap, type Point, tileAt, UNITS_PER_TILE } from "../protocol/grid.ts";
import type { Look } from "../protocol/messages.ts";
import type { Art } from "./art.ts";
import type { Camera } from "./camera.ts";
import { variantOf } from "./pictures.ts";

const Facing = { south: 0, west: 1, east: 2, north: 3 } as const;
const SMOOTHING_MILLIS = 45;
const LONGEST_GLIDE = 4 * UNITS_PER_TILE;
/** Slower than this, in position units a millisecond, is the tail of a glide and not a walk. */
const WALKING_PACE = 0.03;
const OFF_SCREEN_TILES = 4;

/** Where to hang an entity's name: above its head, in CSS pixels. */
export interface Head extends Point {
  readonly entity: Entity;
  readonly own: boolean;
}

interface Figure {
  readonly sprite: Sprite;
  position: Point;
  facing: number;
  walkedMillis: number;
}

/** The sprites of the players and animals on screen. */
export class Figures {
  heads: Head[] = [];
  private figures = new Map<number, Figure>();

  constructor(
    private readonly art: Art,
    private readonly camera: Camera,
    private readonly container: Container,
  ) {}

  draw(game: Game, origin: Point, now: number, elapsedMillis: number): void {
    const gone = this.figures;
    const tick = game.shownTick(now);
    const view = grown(this.camera.area, OFF_SCREEN_TILES);
    this.figures = new Map();
    this.heads = [];
    for (const entity of game.entities.all()) {
      const own = entity.id === game.welcome.entity;
      const target = own ? game.player.shownAt(now) : entity.positionAt(tick);
      const look = this.art.catalog.lookOfKind(entity.kind) ?? this.art.unknownFigure;
      if (!overlap({ ...tileAt(target), width: 1, height: 1 }, view)) continue;

      const figure = gone.get(entity.id) ?? this.newFigure(target);
      gone.delete(entity.id);
      this.figures.set(entity.id, figure);
      walk(figure, own ? target : smoothed(figure.position, target, elapsedMillis), elapsedMillis);
      const head = this.pose(figure, entity, look, origin);
      if (entity.name) this.heads.push({ ...head, entity, own });
    }
    for (const { sprite } of gone.values()) sprite.destroy();
  }

  private newFigure(position: Point): Figure {
    return { sprite: this.container.addChild(new Sprite()), position, facing: Facing.south, walkedMillis: 0 };
  }

  /** Returns the top of the figure on the page. */
  private pose({ sprite, position, facing, walkedMillis }: Figure, entity: Entity, look: Look, origin: Point): Point {
    const { camera, art } = this;
    const column = Math.ceil(walkedMillis / Math.max(1, look.frameMillis)) % look.frames;
    sprite.texture = art.texture(look, variantOf(entity.id, look) * 4 + facing, column);

    const feet = camera.toCanvas(position);
    const corner = camera.tileToCanvas(origin);
    const scale = { x: camera.tile.x / art.tileSize.x, y: camera.tile.y / art.tileSize.y };
    sprite.position.set((feet.x - corner.x) / scale.x + look.offsetX, (feet.y - corner.y) / scale.y + look.offsetY);
    sprite.zIndex = Math.round(position.y - origin.y * UNITS_PER_TILE);
    return { x: feet.x * camera.stretch, y: (feet.y + look.offsetY * scale.y) * camera.stretch };
  }
}

/** Hides the small jumps where a late course overrules a guess. */
function smoothed(from: Point, to: Point, elapsedMillis: number): Point {
  const gap = distance(from, to);
  return gap > LONGEST_GLIDE || gap < 1 ? to : between(from, to, 1 - Math.exp(-elapsedMillis / SMOOTHING_MILLIS));
}

function walk(figure: Figure, to: Point, elapsedMillis: number): void {
  const dx = to.x - figure.position.x;
  const dy = to.y - figure.position.y;
  figure.position = to;
  if (Math.hypot(dx, dy) <= WALKING_PACE * elapsedMillis) {
    figure.walkedMillis = 0;
    return;
  }
  figure.walkedMillis += elapsedMillis;
  // A diagonal counts as sideways, by a margin, so that rounding cannot make a figure look to and fro.
  if (Math.abs(dx) * 1.5 > Math.abs(dy)) figure.facing = dx < 0 ? Facing.west : Facing.east;
  else figure.facing = dy < 0 ? Facing.north : Facing.south;
}
