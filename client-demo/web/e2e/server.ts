import assert from "node:assert/strict";
import { type ChildProcess, execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { promisify } from "node:util";
import type { Area } from "../src/protocol/grid.ts";
import { eventually } from "./eventually.ts";

const JAR = resolve("../../server/target/evertile.jar");
export const ADMIN_TOKEN = "end-to-end-admin-token";

export function jdkTool(name: string): string {
  return process.env.JAVA_HOME ? join(process.env.JAVA_HOME, "bin", name) : name;
}

/** The real server, from its jar, with a world of its own. It keeps its ports over a restart. */
export class Server {
  readonly folder = mkdtempSync(join(tmpdir(), "evertile-"));
  port = 0;
  adminPort = 0;
  private process: ChildProcess | undefined;
  private log = "";

  get address(): string {
    return `http://127.0.0.1:${this.port}/`;
  }

  async start(settings: Record<string, string> = {}): Promise<void> {
    assert.ok(existsSync(JAR), `${JAR} is missing. Build it with: mvn package`);
    const flags = ["--world", "world", "--seed", "1", "--port", `${this.port}`, "--admin-port", `${this.adminPort}`];
    const env = { ...process.env, EVERTILE_ADMIN_TOKEN: ADMIN_TOKEN, EVERTILE_WORLD_GENERATOR: "flat", ...settings };
    const jvm = ["-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Dio.netty.leakDetection.level=paranoid"];
    const child = spawn(jdkTool("java"), [...jvm, "-jar", JAR, "serve", ...flags], {
      cwd: this.folder,
      env,
    });
    this.process = child;
    process.once("exit", () => child.kill("SIGKILL"));

    child.stderr.on("data", (data) => (this.log += data));
    let output = "";
    for (const stream of [child.stdout, child.stderr]) stream.on("data", (data) => (output += data));
    await eventually(() => {
      const portAfter = (words: string) => Number(output.match(`${words} http://[\\d.]+:(\\d+)/`)?.[1]);
      const [game, admin] = [portAfter("Play at"), portAfter("Admin page at")];
      assert.ok(game && admin, `The server has not printed its two addresses:\n${output}`);
      [this.port, this.adminPort] = [game, admin];
    });
  }

  async stop(): Promise<void> {
    if (this.process?.kill("SIGTERM")) await once(this.process, "exit");
  }

  async remove(): Promise<void> {
    await this.stop();
    rmSync(this.folder, { recursive: true, force: true });
    assert.doesNotMatch(this.log, /LEAK:|ERROR/);
  }

  /** Runs the `account` command beside the running server. */
  async account(...words: string[]): Promise<void> {
    await this.run("account", ...words);
  }

  /** Runs a command on the server's world. */
  async run(...words: string[]): Promise<void> {
    const command = ["-XX:TieredStopAtLevel=1", "-jar", JAR, ...words, "--world", "world"];
    await promisify(execFile)(jdkTool("java"), command, { cwd: this.folder });
  }

  async fill({ x, y, width: w, height: h }: Area, layer: string, tile: string): Promise<void> {
    await this.ask("tiles", { method: "PUT", body: JSON.stringify({ x, y, w, h, layer, tile }) });
  }

  async tiles({ x, y, width, height }: Area, layer: string): Promise<string[]> {
    return (await (await this.ask(`tiles?x=${x}&y=${y}&w=${width}&h=${height}&layer=${layer}`)).json()).tiles;
  }

  private async ask(route: string, request: RequestInit = {}): Promise<Response> {
    const headers = { Authorization: `Bearer ${ADMIN_TOKEN}`, "Content-Type": "application/json" };
    const response = await fetch(`http://127.0.0.1:${this.adminPort}/api/${route}`, { ...request, headers });
    assert.ok(response.ok, `${route}: ${response.status} ${await response.clone().text()}`);
    return response;
  }
}

export function row(x: number, y: number, width = 1): Area {
  return { x, y, width, height: 1 };
}
