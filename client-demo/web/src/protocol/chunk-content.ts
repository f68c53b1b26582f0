import { MalformedMessage, Reader } from "./bytes.ts";
import { CHUNK_SIZE, CHUNK_TILES, EMPTY } from "./grid.ts";
import { list, uint } from "./layout.ts";

const COPY_ROW_ABOVE = 1;

/** Turns a snapshot's `content` into one array of tile ids for each layer. */
export function decodeChunk(content: Uint8Array): Uint16Array[] {
  const from = new Reader(content);
  return Array.from({ length: from.byte() }, () => decodeLayer(from));
}

function decodeLayer(from: Reader): Uint16Array {
  const palette = list(uint).read(from);
  const [usual] = palette;
  if (usual === undefined) throw new MalformedMessage("a layer has an empty palette");
  const tiles = new Uint16Array(CHUNK_TILES).fill(usual);
  if (palette.length === 1) return tiles;

  const copies = from.byte() === COPY_ROW_ABOVE;
  for (let place = 0; place < CHUNK_TILES; place++) {
    const token = uint.read(from);
    const end = place + Math.floor(token / palette.length);
    if (end > CHUNK_TILES) throw new MalformedMessage("a run passes the end of its chunk");
    for (; place < end; place++) {
      if (copies) tiles[place] = tiles[place - CHUNK_SIZE] ?? usual;
    }
    if (place < CHUNK_TILES) tiles[place] = palette[token % palette.length] ?? EMPTY;
  }
  return tiles;
}
