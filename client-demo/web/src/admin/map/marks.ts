import { DomUtil, type Map as Leaflet, type Point, type ZoomAnimEvent } from "leaflet";
import { colorOf, make, penOf } from "../../hud/dom.ts";
import type { Area, Claim, Tile } from "../api.ts";
import { Crowd } from "./crowd.ts";

const NIGHT = "#141a2b";
const GOLD = "#ffd166";
const ALARM = "#ff3d71";
const FONT = "600 11px system-ui, sans-serif";
/** With more in view, names would hide each other, and players are drawn as plain squares. */
const MAX_NAMED = 120;
const MAX_TINTED_PIXELS = 256;
const REACH_PIXELS = 12;

interface Dot extends Tile {
  name: string;
  color: string;
}

/** A region, and the node of a cluster that has it. */
export interface Region extends Claim {
  color: string;
}

/** What the open card is about. */
export interface Focus {
  player?: string;
  tile?: Tile;
  areas?: Area[];
}

/**
 * Players, claims, regions and the focus, on one canvas the size of the view. Places are worked out from the view's
 * corner, so they are as exact at two billion as at zero.
 */
export class Marks {
  readonly crowd = new Crowd();
  claims: Claim[] = [];
  regions: Region[] = [];
  focus: Focus = {};
  private readonly canvas = make("canvas", "marks leaflet-zoom-animated");
  private readonly pen = penOf(this.canvas);
  private corner: Tile = { x: 0, y: 0 };
  private scale = 1;
  private dots: Dot[] = [];
  private frame = 0;
  private zooming = false;

  constructor(
    private readonly map: Leaflet,
    private readonly protectedArea: Area | null,
  ) {
    map.getPanes().overlayPane.append(this.canvas);
    map.on("zoomanim", (event) => this.stretch(event));
    map.on("zoomend", () => {
      this.zooming = false;
      this.draw();
    });
    map.on("move resize", () => this.redraw());
  }

  redraw(): void {
    this.frame ||= requestAnimationFrame(() => {
      this.frame = 0;
      this.draw();
    });
  }

  /** The player who is drawn nearest to a point of the view, if any is within reach. */
  playerAt(point: Point): string | undefined {
    const distance = ({ x, y }: Dot) => Math.hypot(x - point.x, y - point.y);
    return this.dots.filter((dot) => distance(dot) <= REACH_PIXELS).sort((a, b) => distance(a) - distance(b))[0]?.name;
  }

  /** While Leaflet animates a zoom, the last drawing is stretched along with the land. */
  private stretch({ zoom, center }: ZoomAnimEvent): void {
    this.zooming = true;
    const scale = 2 ** zoom;
    const offset = this.map
      .containerPointToLayerPoint(this.map.getSize().divideBy(2))
      .add([(this.corner.x - center.lng) * scale, (this.corner.y + center.lat) * scale]);
    DomUtil.setTransform(this.canvas, offset, scale / this.scale);
  }

  private draw(): void {
    if (this.zooming) return;
    const millis = performance.now();
    this.coverView();
    for (const region of this.regions) this.drawRegion(region);
    if (this.protectedArea) this.drawClaim({ ...this.protectedArea, owner: "spawn" }, "#fff");
    for (const claim of this.claims) this.drawClaim(claim, colorOf(claim.owner));
    this.drawFocus();
    this.drawPlayers(millis);
    if (this.crowd.isMoving(millis)) this.redraw();
  }

  private coverView(): void {
    const { map, canvas, pen } = this;
    const size = map.getSize();
    const [width, height] = [Math.round(size.x * devicePixelRatio), Math.round(size.y * devicePixelRatio)];
    if (canvas.width !== width || canvas.height !== height) {
      Object.assign(canvas, { width, height });
      Object.assign(canvas.style, { width: `${size.x}px`, height: `${size.y}px` });
    }
    DomUtil.setPosition(canvas, map.containerPointToLayerPoint([0, 0]));
    const { lat, lng } = map.containerPointToLatLng([0, 0]);
    this.corner = { x: lng, y: -lat };
    this.scale = 2 ** map.getZoom();
    pen.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
    pen.clearRect(0, 0, size.x, size.y);
    Object.assign(pen, { font: FONT, lineJoin: "round" });
  }

  /** From near, where it would tint all the land in view, only its border is drawn. */
  private drawRegion(region: Region): void {
    const { pen } = this;
    const { color, owner } = region;
    const [x, y, w, h] = this.onScreen(region, 4);
    Object.assign(pen, { fillStyle: color, strokeStyle: color, lineWidth: 2, globalAlpha: w < 16 ? 1 : 0.3 });
    if (w <= MAX_TINTED_PIXELS) pen.fillRect(x, y, w, h);
    pen.globalAlpha = 1;
    if (w >= 16) pen.strokeRect(x + 1, y + 1, w - 2, h - 2);
    const [left, top] = [Math.max(x, 0), Math.max(y, 0)];
    if (x + w - left >= 56 && y + h - top >= 24) this.write(owner, left + 6, top + 16, "left", color);
  }

  private drawClaim(claim: Claim, color: string): void {
    const { pen } = this;
    const [x, y, w, h] = this.onScreen(claim, 2);
    Object.assign(pen, { fillStyle: color, strokeStyle: color, lineWidth: 2, globalAlpha: w < 8 ? 1 : 0.18 });
    pen.fillRect(x, y, w, h);
    pen.globalAlpha = 1;
    if (w >= 8) pen.strokeRect(x + 1, y + 1, w - 2, h - 2);
    if (w >= 48) this.write(claim.owner, x + 6, y + 16, "left", color, w - 12);
  }

  private drawFocus(): void {
    const { pen, focus } = this;
    pen.beginPath();
    for (const area of focus.areas ?? []) pen.rect(...this.onScreen(area, 3));
    pen.fillStyle = `${ALARM}b0`;
    pen.fill();
    if (!focus.tile) return;
    pen.beginPath();
    pen.rect(...this.onScreen({ ...focus.tile, w: 1, h: 1 }, 8));
    this.outline(GOLD);
  }

  private drawPlayers(millis: number): void {
    const { pen, crowd, corner, scale } = this;
    const size = this.map.getSize();
    this.dots = crowd.all.flatMap((walker) => {
      const at = crowd.placeOf(walker, millis);
      const [x, y] = [(at.x + 0.5 - corner.x) * scale, (at.y + 0.5 - corner.y) * scale];
      return x >= 0 && y >= 0 && x <= size.x && y <= size.y ? [{ name: walker.name, color: walker.color, x, y }] : [];
    });
    if (this.dots.length > MAX_NAMED) {
      this.drawSquares(6, NIGHT);
      this.drawSquares(4, "#fff");
    } else {
      for (const dot of this.dots) this.drawDot(dot);
      this.drawNames();
    }
    const chosen = this.dots.find(({ name }) => name === this.focus.player);
    if (!chosen) return;
    pen.beginPath();
    pen.arc(chosen.x, chosen.y, 10, 0, 2 * Math.PI);
    this.outline(GOLD);
    this.write(chosen.name, chosen.x, chosen.y - 16, "center", GOLD);
  }

  private drawSquares(side: number, color: string): void {
    this.pen.fillStyle = color;
    for (const { x, y } of this.dots) this.pen.fillRect(Math.round(x) - side / 2, Math.round(y) - side / 2, side, side);
  }

  private drawDot({ x, y, color }: Dot): void {
    const { pen } = this;
    Object.assign(pen, { fillStyle: color, strokeStyle: NIGHT, lineWidth: 2 });
    pen.beginPath();
    pen.arc(x, y, 5.5, 0, 2 * Math.PI);
    pen.fill();
    pen.stroke();
  }

  /** Leaves out a name that would be written over another. */
  private drawNames(): void {
    const named: Dot[] = this.dots.filter(({ name }) => name === this.focus.player);
    for (const dot of this.dots) {
      const covers = (other: Dot) =>
        Math.abs(other.y - dot.y) < 14 && Math.abs(other.x - dot.x) < (other.name.length + dot.name.length) * 3.5;
      if (named.some(covers)) continue;
      named.push(dot);
      this.write(dot.name, dot.x, dot.y - 10, "center", "#fff");
    }
  }

  private outline(color: string): void {
    Object.assign(this.pen, { strokeStyle: NIGHT, lineWidth: 5 }).stroke();
    Object.assign(this.pen, { strokeStyle: color, lineWidth: 2.5 }).stroke();
  }

  private write(text: string, x: number, y: number, textAlign: CanvasTextAlign, color: string, width = 400): void {
    Object.assign(this.pen, { textAlign, fillStyle: color, strokeStyle: NIGHT, lineWidth: 3 });
    this.pen.strokeText(text, x, y, width);
    this.pen.fillText(text, x, y, width);
  }

  /** Grown about its middle to at least `least` pixels a side, so that it shows from afar. */
  private onScreen(area: Area, least: number): [number, number, number, number] {
    const { corner, scale } = this;
    const [w, h] = [Math.max(least, area.w * scale), Math.max(least, area.h * scale)];
    return [(area.x + area.w / 2 - corner.x) * scale - w / 2, (area.y + area.h / 2 - corner.y) * scale - h / 2, w, h];
  }
}
