import { fromHex, toHex } from "../protocol/bytes.ts";

const LISTED = 256;
/** More than the server remembers, so that it seldom names one that is gone. */
const KEPT = 2 * LISTED;
const SAVED = 64;

/** Chunk contents by their hash, least recently used first. */
export class ChunkCache {
  private readonly contents = new Map<string, Uint8Array>();

  /** @param saved what `save` returned on an earlier visit; lines that make no sense are left out */
  constructor(saved = "") {
    for (const [, hash, content] of saved.matchAll(/^([0-9a-f]{16}) ([0-9a-f]+)$/gm)) {
      if (hash && content) this.put(hash, fromHex(content));
    }
  }

  put(hash: string, content: Uint8Array): void {
    this.contents.delete(hash);
    this.contents.set(hash, content);
    for (const oldest of this.contents.keys()) {
      if (this.contents.size <= KEPT) break;
      this.contents.delete(oldest);
    }
  }

  get(hash: string): Uint8Array | undefined {
    const content = this.contents.get(hash);
    if (content) this.put(hash, content);
    return content;
  }

  recentHashes(): string[] {
    return [...this.contents.keys()].slice(-LISTED);
  }

  save(): string {
    const recent = [...this.contents].slice(-SAVED);
    return recent.map(([hash, content]) => `${hash} ${toHex(content)}`).join("\n");
  }
}
