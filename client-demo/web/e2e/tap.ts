import type { Page, WebSocketRoute } from "playwright-core";
import { type ClientMessage, clientCodec, type ServerMessage, serverCodec } from "../src/protocol/messages.ts";

/** Sits between a page and the real server, to note what passes and to delay the answers. */
export class Tap {
  readonly sent: ClientMessage[] = [];
  readonly received: ServerMessage[] = [];
  private held: (() => void)[] | undefined;
  private server: WebSocketRoute | undefined;

  constructor(private readonly rewrite = (message: ClientMessage) => message) {}

  readonly prepare = (page: Page) =>
    page.routeWebSocket(/play$/, (client) => {
      const server = client.connectToServer();
      this.server = server;
      client.onMessage((data) => {
        for (const message of clientCodec.decode(data as Buffer)) this.send(this.rewrite(message));
      });
      server.onMessage((data) => {
        this.received.push(...serverCodec.decode(data as Buffer));
        if (this.held) this.held.push(() => client.send(data));
        else client.send(data);
      });
    });

  get directions(): number[] {
    return this.sent.flatMap((message) => (message.type === "Move" ? message.direction : []));
  }

  send(message: ClientMessage): void {
    this.sent.push(message);
    this.server?.send(Buffer.from(clientCodec.encode(message)));
  }

  holdAnswers(): void {
    this.held = [];
  }

  releaseAnswers(): void {
    for (const deliver of this.held ?? []) deliver();
    this.held = undefined;
  }
}
