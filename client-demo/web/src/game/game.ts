import { MalformedMessage } from "../protocol/bytes.ts";
import { decodeChunk } from "../protocol/chunk-content.ts";
import { type Area, type Point, tileAt } from "../protocol/grid.ts";
import { type ClientMessage, type Message, Refusal, type ServerMessage } from "../protocol/messages.ts";
import { Catalog } from "./catalog.ts";
import type { ChunkCache } from "./chunk-cache.ts";
import { Claims } from "./claims.ts";
import { EditPace } from "./edit-pace.ts";
import { Entities } from "./entities.ts";
import { Land } from "./land.ts";
import { Prediction } from "./prediction.ts";
import { ServerClock } from "./server-clock.ts";
import { step } from "./walking.ts";

/** Others are drawn this far in the past, so that their next course has usually arrived. */
const DELAY_TICKS = 3;

type WithoutSeq<Input> = Input extends unknown ? Omit<Input, "seq"> : never;

export interface GameOutlets {
  send(message: ClientMessage): void;
  landChanged(area: Area): void;
}

/** All that the client knows on one connection, from `Welcome` on. It touches neither the page nor a clock. */
export class Game {
  readonly land: Land;
  readonly claims: Claims;
  readonly pace: EditPace;
  readonly entities = new Entities();
  readonly player: Prediction;
  catalog: Catalog;
  hotbar: readonly number[] = [];
  private readonly clock = new ServerClock();
  private tick = 0;
  private seq = 0;
  private frozenAt = Number.POSITIVE_INFINITY;

  constructor(
    readonly welcome: Message<"Welcome">,
    definitions: Message<"Definitions">,
    private readonly cache: ChunkCache,
    private readonly outlets: GameOutlets,
    now: number,
  ) {
    this.catalog = new Catalog(definitions);
    this.land = new Land(outlets.landChanged);
    this.claims = new Claims(welcome.entity);
    this.pace = new EditPace(now);
    this.player = new Prediction(
      { x: welcome.x, y: welcome.y },
      now,
      (from, direction) => step(from, direction, welcome.speed, (x, y) => this.isBlocked(x, y)),
      (direction, steps) => this.input({ type: "Move", direction, steps }),
    );
  }

  get playerTile(): Point {
    return tileAt(this.player.position);
  }

  /** The tick at which to draw the others. */
  shownTick(now: number): number {
    return this.clock.tickAt(Math.min(now, this.frozenAt)) - DELAY_TICKS;
  }

  /** The connection is gone: no edit will be answered, and nobody will be told to stop walking. */
  freeze(now: number): void {
    this.frozenAt = Math.min(now, this.frozenAt);
    this.land.dropGuesses();
  }

  /** Numbers an input and sends it. */
  input(input: WithoutSeq<Message<"Move" | "Dig" | "Place" | "Use">>): number {
    this.outlets.send({ ...input, seq: ++this.seq });
    return this.seq;
  }

  isBlocked(x: number, y: number): boolean {
    for (let layer = this.catalog.layers.length - 1; layer >= 0; layer--) {
      const tile = this.catalog.tile(this.land.get(x, y, layer));
      if (tile?.solid) return true;
      if (tile?.bridge) return false;
    }
    return !this.land.has(x, y);
  }

  receive(message: ServerMessage, now: number): void {
    switch (message.type) {
      case "Definitions":
        this.catalog = new Catalog(message);
        break;
      case "Hotbar":
        this.hotbar = message.tiles;
        break;
      case "Tick":
        this.tick = message.tick;
        this.clock.observe(message.tick, now);
        break;
      case "Moved":
        this.player.advance(now);
        this.player.reconcile(message, now);
        break;
      case "Standing":
        this.claims.role = message.role;
        break;
      case "Done":
        this.land.settle(message.seq);
        break;
      case "Refused":
        this.land.settle(message.seq);
        if (message.reason === Refusal.tooFast) this.pace.slowDown(message.seq, this.seq);
        break;
      case "ChunkSnapshot":
        this.land.load(message, decodeChunk(message.content));
        this.cache.put(message.hash, message.content);
        this.claims.load(message);
        break;
      case "ChunkCached":
        this.loadFromCache(message);
        this.claims.load(message);
        break;
      case "ChunkClaims":
        this.claims.load(message, message.claims);
        break;
      case "ChunkDelta":
        this.land.apply(message, message.runs);
        break;
      case "ChunkUnload":
        this.land.unload(message);
        this.claims.unload(message);
        break;
      case "CellSnapshot":
        this.entities.load(message, this.tick);
        break;
      case "CellDelta":
        this.entities.apply(message, this.tick);
        break;
      case "CellUnload":
        this.entities.unload(message);
        break;
    }
  }

  private loadFromCache(chunk: Message<"ChunkCached">): void {
    try {
      this.land.load(chunk, decodeChunk(this.cache.get(chunk.hash) ?? new Uint8Array()));
    } catch (error) {
      if (!(error instanceof MalformedMessage)) throw error;
      // The content is gone from the cache, or was damaged there.
      this.land.unload(chunk);
      this.outlets.send({ type: "WantChunk", x: chunk.x, y: chunk.y });
    }
  }
}
