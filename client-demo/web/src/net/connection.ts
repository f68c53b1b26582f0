import {
  type ClientMessage,
  clientCodec,
  invitesRetry,
  type Message,
  type ServerMessage,
  serverCodec,
  VERSION,
} from "../protocol/messages.ts";

const PING_MILLIS = 2000;
/** Silence is counted in pings, not in seconds, so a tab that was asleep does not take the server for dead. */
const MAX_SILENT_PINGS = 8;
const MAX_RETRY_MILLIS = 4000;

export interface ConnectionOutlets {
  join(): Message<"Join">;
  /** The messages of one WebSocket message. */
  receive(messages: ServerMessage[]): void;
  /** Whether another `Join` could work without asking the player. */
  canRejoin(): boolean;
  /** The connection is down, and will be tried again. */
  interrupted(reason: string): void;
  /** @param code the reason in the server's `Goodbye`, if it sent one */
  ended(reason: string, code?: number): void;
}

/** The socket beside the page, with the page's own scheme and path prefix. */
export function socketAddress(page: string): string {
  return new URL("play", page).href.replace(/^http/, "ws");
}

/** Keeps a player joined, through server restarts and network failures, until the server says not to. */
export class Connection {
  readonly traffic = { bytesIn: 0, bytesOut: 0, pingMillis: Number.NaN };
  private socket: WebSocket | undefined;
  private listeners = new AbortController();
  private welcomed = false;
  private silentPings = 0;
  private failures = 0;
  private retryTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly address: string,
    private readonly outlets: ConnectionOutlets,
  ) {
    setInterval(() => this.checkPulse(), PING_MILLIS);
  }

  get isJoined(): boolean {
    return this.welcomed;
  }

  open(): void {
    this.close();
    const socket = new WebSocket(this.address);
    const { signal } = this.listeners;
    socket.binaryType = "arraybuffer";
    socket.addEventListener("open", () => this.greet(), { signal });
    socket.addEventListener("message", (event) => this.read(new Uint8Array(event.data)), { signal });
    socket.addEventListener("close", () => this.retry("The server cannot be reached."), { signal });
    this.socket = socket;
  }

  /** Returns false if the player is not joined, and the message is dropped. */
  send(message: ClientMessage): boolean {
    if (this.welcomed) this.write(message);
    return this.welcomed;
  }

  /** For good, until it is opened again. */
  close(): void {
    clearTimeout(this.retryTimer);
    this.listeners.abort();
    this.listeners = new AbortController();
    this.socket?.close();
    this.socket = undefined;
    this.welcomed = false;
    this.silentPings = 0;
  }

  private greet(): void {
    this.write({ type: "Hello", minVersion: VERSION, maxVersion: VERSION });
    this.write(this.outlets.join());
  }

  private write(message: ClientMessage): void {
    if (this.socket?.readyState !== WebSocket.OPEN) return;
    const bytes = clientCodec.encode(message);
    this.traffic.bytesOut += bytes.length;
    this.socket.send(bytes);
  }

  private read(bytes: Uint8Array): void {
    this.traffic.bytesIn += bytes.length;
    this.silentPings = 0;
    try {
      const messages = serverCodec.decode(bytes);
      for (const message of messages) this.notice(message);
      this.outlets.receive(messages);
      const goodbye = messages.find((message) => message.type === "Goodbye");
      if (goodbye && invitesRetry(goodbye)) this.retry(goodbye.text);
      else if (goodbye) this.end(goodbye.text, goodbye.reason);
    } catch (error) {
      console.error(error);
      this.end("The server sent something that this page cannot read. Reload the page.");
    }
  }

  private notice(message: ServerMessage): void {
    if (message.type === "Welcome") {
      this.welcomed = true;
      this.failures = 0;
    } else if (message.type === "Pong") {
      this.traffic.pingMillis = (stamp() - message.nonce) & 0x7fffffff;
    }
  }

  private checkPulse(): void {
    if (!this.socket) return;
    if (++this.silentPings > MAX_SILENT_PINGS) this.retry("The server does not answer.");
    else this.send({ type: "Ping", nonce: stamp() });
  }

  private retry(reason: string): void {
    if (!this.outlets.canRejoin()) {
      this.end(reason);
      return;
    }
    this.close();
    this.outlets.interrupted(reason);
    // The random share keeps a restarted server from being met by all its players at once.
    const wait = Math.min(MAX_RETRY_MILLIS, 500 * 1.5 ** this.failures++);
    this.retryTimer = setTimeout(() => this.open(), wait * (0.5 + Math.random() / 2));
  }

  private end(reason: string, code?: number): void {
    this.close();
    this.outlets.ended(reason, code);
  }
}

function stamp(): number {
  return performance.now() & 0x7fffffff;
}
