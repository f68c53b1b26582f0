import { type Coords, type DoneCallback, GridLayer } from "leaflet";
import { make, penOf } from "../../hud/dom.ts";
import { type Api, Failure } from "../api.ts";
import { poll } from "../poll.ts";
import { WHOLE_WORLD, ZOOMS } from "./geometry.ts";

const PIXELS = 256;
const REDRAW_MILLIS = 4000;
/** A picture that is slow to redraw is asked for less often, so that a page left open does not keep a core busy. */
const REST_PER_WORK = 50;

interface Picture {
  coords: Coords;
  canvas: HTMLCanvasElement;
  /** Tells Leaflet to show it. Gone once it has been drawn. */
  reveal?: DoneCallback;
  due: boolean;
  staleMillis: number;
}

/**
 * The land. An image element cannot send the token, so pictures are fetched and put on canvases. They are asked for one
 * at a time, as the server draws them, so a picture that is panned past is never asked for at all.
 */
export class Pictures extends GridLayer {
  private readonly pictures = new Map<HTMLElement, Picture>();
  private readonly hurry = poll(REDRAW_MILLIS, () => this.fetchAllDue());

  constructor(private readonly api: Api) {
    super({ ...ZOOMS, tileSize: PIXELS, bounds: WHOLE_WORLD, keepBuffer: 1, updateWhenZooming: false });
    this.on("tileunload", ({ tile }) => this.pictures.delete(tile));
  }

  protected override createTile(coords: Coords, reveal: DoneCallback): HTMLElement {
    const canvas = Object.assign(make("canvas", ""), { width: PIXELS, height: PIXELS });
    this.pictures.set(canvas, { coords, canvas, reveal, due: true, staleMillis: 0 });
    queueMicrotask(this.hurry);
    return canvas;
  }

  private async fetchAllDue(): Promise<void> {
    for (const picture of this.pictures.values()) picture.due ||= performance.now() > picture.staleMillis;
    for (let picture = this.next(); picture; picture = this.next()) {
      const [begun, isRedraw] = [performance.now(), !picture.reveal];
      await this.fetch(picture);
      const rest = isRedraw ? (performance.now() - begun) * REST_PER_WORK : 0;
      Object.assign(picture, { due: false, staleMillis: performance.now() + Math.max(REDRAW_MILLIS / 2, rest) });
    }
  }

  /** A picture that cannot be had stays as it is until the next round. */
  private async fetch(picture: Picture): Promise<void> {
    const { coords, canvas } = picture;
    try {
      const bitmap = await this.api.picture(coords.z, coords.x, coords.y);
      penOf(canvas).clearRect(0, 0, PIXELS, PIXELS);
      penOf(canvas).drawImage(bitmap, 0, 0);
      bitmap.close();
      if (this.pictures.has(canvas)) picture.reveal?.(undefined, canvas);
      picture.reveal = undefined;
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
    }
  }

  /** Gaps come before redrawing. */
  private next(): Picture | undefined {
    const due = [...this.pictures.values()].filter(({ due, coords }) => due && coords.z === this._tileZoom);
    return due.find(({ reveal }) => reveal) ?? due[0];
  }
}
