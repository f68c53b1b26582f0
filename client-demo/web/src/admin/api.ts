// The admin API, as openapi.yaml describes it. Addresses are relative, so the page works under any path.

export interface Tile {
  x: number;
  y: number;
}
export interface Area extends Tile {
  w: number;
  h: number;
}
export interface Player extends Tile {
  name: string;
  role: string;
  address: string;
}
export interface Claim extends Area {
  owner: string;
}
export interface World {
  name: string;
  spawn: Tile;
  protectedArea: Area | null;
}
export interface ClusterNode {
  node: number;
  address: string;
  self: boolean;
  reachable: boolean;
  regions: Area[];
}
export interface Terms {
  until: string | null;
  reason: string;
  by: string;
}
export interface Account {
  name: string;
  role: string;
  online: Player | null;
  ban: Terms | null;
  mute: Terms | null;
}
export interface Change {
  time: string;
  author: string;
  operation: number | null;
  layer: string;
  before: string;
  after: string;
}
export interface Operation {
  operation: number;
  time: string;
  author: string;
  description: string;
}
export interface Preview {
  tiles: number;
  spared: number;
  since: string;
  until: string;
  areas: Area[];
}

interface Answers {
  "GET world": World;
  "GET nodes": { nodes: ClusterNode[] };
  "GET players": { total: number; players: Player[] };
  "GET claims": { claims: Claim[] };
  "GET account": Account;
  "GET history": { changes: Change[] };
  "GET operations": { operations: Operation[] };
  "GET rollback": Preview;
  "POST rollback": { operation: number; tiles: number };
  "POST kick": { message: string };
  "PUT ban": { message: string };
  "PUT mute": { message: string };
  "DELETE ban": { message: string };
  "DELETE mute": { message: string };
}

/** A field that is undefined is left out. */
export type Fields = Record<string, string | number | undefined>;

/** A request that came to nothing. The message is fit to show. The status is 0 if no answer came. */
export class Failure extends Error {
  constructor(
    message: string,
    readonly status = 0,
  ) {
    super(message);
  }
}

export const UNREACHABLE = "The server cannot be reached.";

/** The server gives a change a minute to reach the disk. */
const PATIENCE_MILLIS = 70_000;
const HEALTH_PATIENCE_MILLIS = 5000;

export class Api {
  /** Called when the server does not take the token. */
  onRefused = () => {};

  constructor(private readonly token: string) {}

  ask<Route extends keyof Answers>(route: Route, fields: Fields = {}): Promise<Answers[Route]> {
    const [method, path] = route.split(" ");
    const inBody = method === "PUT" || method === "POST";
    const address = `api/${path}${inBody ? "" : query(fields)}`;
    return this.fetch(address, { method, body: inBody ? JSON.stringify(fields) : null }, (answer) => answer.json());
  }

  picture(zoom: number, x: number, y: number): Promise<ImageBitmap> {
    return this.fetch(`api/map${query({ zoom, x, y })}`, {}, async (answer) => createImageBitmap(await answer.blob()));
  }

  /** The answer's JSON, which for a script that failed has the error and what it printed. */
  lua(source: string): Promise<string> {
    return this.fetch("api/lua", { method: "POST", body: source }, (answer) => answer.text(), 400);
  }

  text(path: "metrics" | "readyz"): Promise<string> {
    return this.fetch(path, { signal: AbortSignal.timeout(HEALTH_PATIENCE_MILLIS) }, (answer) => answer.text());
  }

  private async fetch<T>(
    address: string,
    request: RequestInit,
    read: (answer: Response) => Promise<T>,
    alsoRead = 200,
  ): Promise<T> {
    const headers = { Authorization: `Bearer ${this.token}`, "Content-Type": "application/json" };
    try {
      const answer = await fetch(address, { signal: AbortSignal.timeout(PATIENCE_MILLIS), headers, ...request });
      if (answer.ok || answer.status === alsoRead) return await read(answer);
      if (answer.status === 401) this.onRefused();
      throw new Failure((await answer.json()).error ?? UNREACHABLE, answer.status);
    } catch (error) {
      // A proxy that stands in for a dead server answers too, but not in JSON.
      throw error instanceof Failure ? error : new Failure(UNREACHABLE);
    }
  }
}

function query(fields: Fields): string {
  const given = Object.entries(fields).flatMap(([name, value]) => (value === undefined ? [] : [[name, `${value}`]]));
  return given.length === 0 ? "" : `?${new URLSearchParams(given)}`;
}
