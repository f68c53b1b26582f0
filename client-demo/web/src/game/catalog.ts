import { EMPTY } from "../protocol/grid.ts";
import type { Look, Message, TileType } from "../protocol/messages.ts";

/** One `Definitions` message, indexed by tile id. */
export class Catalog {
  readonly hasUsableTiles: boolean;
  private readonly tiles: TileType[] = [];
  private readonly kinds: ReadonlyMap<number, Look>;
  private readonly families: number[] = [];

  constructor(readonly definitions: Message<"Definitions">) {
    this.kinds = new Map(definitions.kinds.map(({ id, look }) => [id, look]));
    this.hasUsableTiles = definitions.tiles.some((tile) => tile.usable);
    const firstOfName = new Map<string, number>();
    for (const tile of definitions.tiles) {
      const name = unflipped(tile.name);
      if (!firstOfName.has(name)) firstOfName.set(name, tile.id);
      this.tiles[tile.id] = tile;
      this.families[tile.id] = firstOfName.get(name) ?? tile.id;
    }
  }

  get layers() {
    return this.definitions.layers;
  }

  tile(id: number): TileType | undefined {
    return this.tiles[id];
  }

  lookOfKind(id: number): Look | undefined {
    return this.kinds.get(id);
  }

  /** One id for a tile and all its flips. */
  family(id: number): number {
    return this.families[id] ?? id;
  }

  /** A name for players to read. */
  label(id: number): string {
    if (id === EMPTY) return "empty";
    return unflipped(this.tile(id)?.name ?? "unknown").replaceAll("_", " ");
  }
}

function unflipped(name: string): string {
  return name.replace(/\|.*/, "");
}
