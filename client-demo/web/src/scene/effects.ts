import { type ColorSource, Container, Sprite, Texture } from "pixi.js";
import { type Border, HOLDER_COLORS, rimOf } from "../game/claims.ts";
import { CHUNK_SIZE, chunkOf, overlap, type Point, UNITS_PER_TILE } from "../protocol/grid.ts";
import type { Camera } from "./camera.ts";

const CRUMBS_PER_EDIT = 9;
const MAX_CRUMBS = 200;
const CRUMB_MILLIS = 480;
/** In position units and milliseconds. */
const GRAVITY = 0.004;
/** From the widest in. The dark band sets the line off from ground of its own colour. */
const BORDER_BANDS = [
  { pens: 6, alpha: 0.25 },
  { pens: 2, alpha: 0.55, color: 0x141a2b },
  { pens: 1, alpha: 1 },
];

export interface Aim {
  readonly tile: Point;
  readonly inReach: boolean;
  /** No claim stands in the way. */
  readonly isPermitted: boolean;
  readonly player: Point;
  readonly reach: number;
}

interface Crumb extends Point {
  readonly vx: number;
  readonly vy: number;
  readonly color: number;
  readonly born: number;
}

/** Coloured boxes over the world, in canvas pixels: the target, the reach, flying crumbs, and the borders of claims and chunks. */
export class Effects {
  readonly container = new Container({ isRenderGroup: true });
  private readonly boxes: Sprite[] = [];
  private used = 0;
  private crumbs: Crumb[] = [];

  constructor(private readonly camera: Camera) {}

  burst(tile: Point, color: number, now: number): void {
    const x = (tile.x + 0.5) * UNITS_PER_TILE;
    const y = (tile.y + 0.5) * UNITS_PER_TILE;
    for (let made = 0; made < CRUMBS_PER_EDIT && this.crumbs.length < MAX_CRUMBS; made++) {
      const spread = Math.random() - 0.5;
      const vy = -0.5 - Math.random() * 0.6;
      this.crumbs.push({ x: x + spread * 120, y, vx: spread * 0.8, vy, color: made % 4 ? color : 0xfff4d6, born: now });
    }
  }

  draw(now: number, aim: Aim | undefined, claims: readonly Border[], showChunks: boolean): void {
    this.used = 0;
    const pen = Math.max(1, Math.round(this.camera.tile.x / 16));
    for (const border of claims) this.drawClaimBorder(border, pen);
    if (showChunks) this.drawChunkBorders();
    if (aim) this.drawAim(aim, pen);
    this.drawCrumbs(now, 2 * pen);
    for (const spare of this.boxes.splice(this.used)) spare.destroy();
  }

  private drawAim({ tile, inReach, isPermitted, player, reach }: Aim, pen: number): void {
    const { x: width, y: height } = this.camera.tile;
    if (!inReach) {
      const corner = this.camera.tileToCanvas({ x: player.x - reach, y: player.y - reach });
      this.corners(corner, width * (2 * reach + 1), height * (2 * reach + 1), width, pen, 0xffffff, 0.45);
    }
    const corner = this.camera.tileToCanvas(tile);
    const canEdit = inReach && isPermitted;
    if (canEdit) this.box(corner.x, corner.y, width, height, 0xffffff, 0.16);
    this.corners(corner, width, height, 4 * pen, pen, canEdit ? 0xffffff : 0xff6b5e, canEdit ? 0.95 : 0.7);
  }

  /** A line that glows inward, so that it shows on which side the claim lies. */
  private drawClaimBorder(border: Border, pen: number): void {
    const { camera } = this;
    if (!overlap(border, camera.area)) return;
    const size = { width: border.width * camera.tile.x, height: border.height * camera.tile.y };
    for (const { pens, alpha, color } of BORDER_BANDS) {
      const { x, y, width, height } = rimOf({ ...camera.tileToCanvas(border), ...size }, border.outward, pens * pen);
      this.box(x, y, width, height, color ?? HOLDER_COLORS[border.holder], alpha);
    }
  }

  private drawCrumbs(now: number, size: number): void {
    this.crumbs = this.crumbs.filter((crumb) => now - crumb.born < CRUMB_MILLIS);
    for (const { x, y, vx, vy, color, born } of this.crumbs) {
      const age = Math.max(0, now - born);
      const at = this.camera.toCanvas({ x: x + vx * age, y: y + vy * age + (GRAVITY * age * age) / 2 });
      this.box(at.x, at.y, size, size, color, Math.min(1, 3 * (1 - age / CRUMB_MILLIS)));
    }
  }

  private drawChunkBorders(): void {
    const { area, width, height } = this.camera;
    for (let x = chunkOf(area.x) * CHUNK_SIZE; x < area.x + area.width; x += CHUNK_SIZE) {
      this.box(this.camera.tileToCanvas({ x, y: area.y }).x, 0, 1, height, 0xffe14d, 1);
    }
    for (let y = chunkOf(area.y) * CHUNK_SIZE; y < area.y + area.height; y += CHUNK_SIZE) {
      this.box(0, this.camera.tileToCanvas({ x: area.x, y }).y, width, 1, 0xffe14d, 1);
    }
  }

  private corners(at: Point, width: number, height: number, arm: number, pen: number, color: number, alpha: number) {
    for (const right of [0, 1]) {
      for (const low of [0, 1]) {
        this.box(at.x + right * (width - arm), at.y + low * (height - pen), arm, pen, color, alpha);
        this.box(at.x + right * (width - pen), at.y + (low ? height - arm : pen), pen, arm - pen, color, alpha);
      }
    }
  }

  private box(x: number, y: number, width: number, height: number, tint: ColorSource, alpha: number): void {
    const box = this.boxes[this.used] ?? this.container.addChild(new Sprite(Texture.WHITE));
    this.boxes[this.used++] = Object.assign(box, { x, y, width, height, tint, alpha });
  }
}
