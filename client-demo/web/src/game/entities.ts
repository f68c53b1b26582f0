import { between, CELL_SIZE, distance, keyOf, type Point, UNITS_PER_TILE } from "../protocol/grid.ts";
import type { Course, Message, Sighting } from "../protocol/messages.ts";

const CELL_UNITS = CELL_SIZE * UNITS_PER_TILE;
const LEGS_KEPT = 8;
const LONGEST_STEP = 3 * UNITS_PER_TILE;

/** A course in world coordinates, from a tick on. */
interface Leg extends Point {
  readonly tick: number;
  readonly vx: number;
  readonly vy: number;
}

export class Entity {
  /** Its newest course in each cell that lists it: two while it crosses a region border. */
  readonly listings = new Map<string, Leg>();
  private legs: Leg[] = [];

  constructor(
    readonly id: number,
    public kind: number,
    public name: string,
  ) {}

  /** Where it is at a tick, which may be fractional and a little in the past. */
  positionAt(tick: number): Point {
    const whole = Math.floor(tick);
    const from = this.at(whole);
    const to = this.at(whole + 1);
    return distance(from, to) > LONGEST_STEP ? to : between(from, to, tick - whole);
  }

  followNewestListing(): void {
    const newest = [...this.listings.values()].reduce((a, b) => (b.tick >= a.tick ? b : a));
    this.legs = [...this.legs.filter((leg) => leg.tick < newest.tick), newest].slice(-LEGS_KEPT);
  }

  private at(tick: number): Point {
    const leg = this.legs.findLast((candidate, index) => candidate.tick <= tick || index === 0) as Leg;
    const ticks = Math.max(0, tick - leg.tick);
    return { x: leg.x + leg.vx * ticks, y: leg.y + leg.vy * ticks };
  }
}

/** The entities in the streamed cells. Call `settle` after each WebSocket message, before reading them. */
export class Entities {
  private readonly byId = new Map<number, Entity>();
  private readonly cells = new Map<string, Set<Entity>>();
  private readonly touched = new Set<Entity>();

  get count(): number {
    return this.byId.size;
  }

  all(): Iterable<Entity> {
    return this.byId.values();
  }

  load(cell: Message<"CellSnapshot">, tick: number): void {
    this.unload(cell);
    this.cells.set(keyOf(cell.x, cell.y), new Set());
    for (const sighting of cell.entities) this.arrive(cell, sighting, tick);
  }

  apply(delta: Message<"CellDelta">, tick: number): void {
    for (const id of delta.departures) this.depart(delta, this.byId.get(id));
    for (const sighting of delta.arrivals) this.arrive(delta, sighting, tick);
    for (const course of delta.courses) this.list(delta, course, tick);
  }

  unload(cell: Point): void {
    for (const entity of this.cells.get(keyOf(cell.x, cell.y)) ?? []) this.depart(cell, entity);
    this.cells.delete(keyOf(cell.x, cell.y));
  }

  settle(): void {
    for (const entity of this.touched) {
      if (entity.listings.size === 0) this.byId.delete(entity.id);
      else entity.followNewestListing();
    }
    this.touched.clear();
  }

  private arrive(cell: Point, { course, kind, name }: Sighting, tick: number): void {
    const entity = this.byId.get(course.entity) ?? new Entity(course.entity, kind, name);
    this.byId.set(entity.id, Object.assign(entity, { kind, name }));
    this.list(cell, course, tick);
  }

  private list(cell: Point, { entity: id, x, y, vx, vy }: Course, tick: number): void {
    const key = keyOf(cell.x, cell.y);
    const entity = this.byId.get(id);
    if (!entity) return;
    this.cells.get(key)?.add(entity);
    entity.listings.set(key, { tick, x: cell.x * CELL_UNITS + x, y: cell.y * CELL_UNITS + y, vx, vy });
    entity.followNewestListing();
  }

  private depart(cell: Point, entity: Entity | undefined): void {
    if (!entity) return;
    const key = keyOf(cell.x, cell.y);
    this.cells.get(key)?.delete(entity);
    entity.listings.delete(key);
    this.touched.add(entity);
  }
}
