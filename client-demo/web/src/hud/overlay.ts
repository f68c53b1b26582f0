import type { Game } from "../game/game.ts";
import type { Connection } from "../net/connection.ts";
import { chunkOf, type Point } from "../protocol/grid.ts";
import type { Scene } from "../scene/scene.ts";
import { byId, make, setText } from "./dom.ts";

/** The figures behind F3. */
export class Overlay {
  private readonly list = byId("overlay");
  private readonly values = new Map<string, HTMLElement>();
  private sample = { at: 0, bytesIn: 0, bytesOut: 0 };
  private frames = 0;
  private rates = { frames: 0, bytesIn: 0, bytesOut: 0 };

  constructor(
    private readonly scene: Scene,
    private readonly traffic: Connection["traffic"],
  ) {}

  get isOpen(): boolean {
    return !this.list.hidden;
  }

  toggle(): void {
    this.list.hidden = this.isOpen;
  }

  /** Call once a frame. */
  draw(game: Game, target: Point | undefined, now: number): void {
    this.measure(now);
    if (!this.isOpen) return;
    const { scene, rates, traffic } = this;
    const { x, y } = game.playerTile;
    this.row("ping", Number.isNaN(traffic.pingMillis) ? "…" : `${traffic.pingMillis} ms`);
    this.row("in", `${kilobytes(rates.bytesIn)}/s, ${kilobytes(traffic.bytesIn)} in all`);
    this.row("out", `${kilobytes(rates.bytesOut)}/s, ${kilobytes(traffic.bytesOut)} in all`);
    this.row("frames", `${Math.round(rates.frames)}/s${scene.thrifty ? ", in software" : ""}`);
    this.row("chunk", `${chunkOf(x)}, ${chunkOf(y)}`);
    this.row("chunks", `${game.land.chunkCount}`);
    this.row("entities", `${game.entities.count}`);
    this.row("sprites", `${scene.world?.tileSpriteCount ?? 0}`);
    this.row("textures", `${scene.textureCount}`);
    this.row("zoom", `${Number((scene.camera.tile.x * scene.camera.stretch).toFixed(2))} px a tile`);
    this.row("unsaved", `${game.land.guessCount}`);
    this.row("pointer", target ? describe(game, target) : "");
  }

  private measure(now: number): void {
    this.frames++;
    const seconds = (now - this.sample.at) / 1000;
    if (seconds < 1) return;
    const { bytesIn, bytesOut } = this.traffic;
    this.rates = {
      frames: this.frames / seconds,
      bytesIn: (bytesIn - this.sample.bytesIn) / seconds,
      bytesOut: (bytesOut - this.sample.bytesOut) / seconds,
    };
    this.sample = { at: now, bytesIn, bytesOut };
    this.frames = 0;
  }

  private row(name: string, text: string): void {
    let value = this.values.get(name);
    if (!value) {
      value = make("dd", name);
      this.values.set(name, value);
      this.list.append(make("dt", "", name), value);
    }
    setText(value, text);
  }
}

function kilobytes(bytes: number): string {
  return `${(bytes / 1000).toFixed(1)} kB`;
}

function describe({ land, catalog }: Game, { x, y }: Point): string {
  const names = catalog.layers.flatMap((_, layer) => catalog.tile(land.get(x, y, layer))?.name ?? []);
  return `${x}, ${y}: ${names.join(" + ")}`;
}
