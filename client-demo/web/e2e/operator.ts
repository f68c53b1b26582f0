import assert from "node:assert/strict";
import { once } from "node:events";
import { connect, type Socket } from "node:net";
import { MalformedMessage, Reader } from "../src/protocol/bytes.ts";
import type { Point } from "../src/protocol/grid.ts";
import { bytes } from "../src/protocol/layout.ts";
import {
  type ClientMessage,
  clientCodec,
  type Message,
  type ServerMessage,
  serverCodec,
  VERSION,
} from "../src/protocol/messages.ts";
import { eventually } from "./eventually.ts";
import { ADMIN_TOKEN, type Server } from "./server.ts";

/** A player without a browser, on raw TCP, who may start anywhere. */
export class Operator {
  private readonly heard: ServerMessage[] = [];
  private unread = Buffer.alloc(0);

  static async join(server: Server, name: string, at: Point | null): Promise<Operator> {
    const operator = new Operator(connect(server.port, "127.0.0.1"));
    operator.send({ type: "Hello", minVersion: VERSION, maxVersion: VERSION });
    operator.send({
      type: "Join",
      password: null,
      name,
      token: "",
      cached: [],
      operator: { adminToken: ADMIN_TOKEN, ghost: false, at },
    });
    await operator.hear("CellSnapshot");
    return operator;
  }

  private constructor(private readonly socket: Socket) {
    socket.write("\0EVT");
    socket.on("data", (data) => this.read(data));
  }

  send(message: ClientMessage): void {
    this.socket.write(clientCodec.encode(message));
  }

  last<Type extends ServerMessage["type"]>(type: Type): Message<Type> | undefined {
    return this.heard.findLast((message) => message.type === type) as Message<Type> | undefined;
  }

  hear<Type extends ServerMessage["type"]>(type: Type): Promise<Message<Type>> {
    return eventually(() => this.last(type) ?? assert.fail(`No ${type}, but ${JSON.stringify(this.heard.at(-1))}`));
  }

  async leave(): Promise<void> {
    await once(this.socket.end(), "close");
  }

  private read(data: Buffer): void {
    this.unread = Buffer.concat([this.unread, data]);
    for (let size = sizeOfFirst(this.unread); size > 0; size = sizeOfFirst(this.unread)) {
      this.heard.push(...serverCodec.decode(this.unread.subarray(0, size)));
      this.unread = this.unread.subarray(size);
    }
  }
}

/** Zero until the whole message has come. */
function sizeOfFirst(stream: Uint8Array): number {
  const reader = new Reader(stream);
  try {
    bytes.read(reader);
    return stream.length - reader.remaining;
  } catch (error) {
    if (error instanceof MalformedMessage) return 0;
    throw error;
  }
}
