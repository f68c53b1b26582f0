import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { request } from "node:http";
import { createServer } from "node:https";
import { type AddressInfo, connect } from "node:net";
import { join } from "node:path";
import { pipeline } from "node:stream";
import { jdkTool, type Server } from "./server.ts";

const PREFIX = "/game";

/** Serves the game at https://…/game/ and nowhere else, under the strictest content security policy. */
export async function startProxy({ folder, port }: Server): Promise<{ address: string; close(): void }> {
  const [keys, passphrase] = [join(folder, "proxy.p12"), "throwaway"];
  execFileSync(
    jdkTool("keytool"),
    ["-genkeypair", "-keyalg", "EC", "-dname", "CN=localhost", "-keystore", keys, "-storepass", passphrase],
    { stdio: "pipe" },
  );
  const inner = (path = "") => (path.startsWith(`${PREFIX}/`) ? path.slice(PREFIX.length) : "/outside-the-prefix");

  const proxy = createServer({ pfx: readFileSync(keys), passphrase }, ({ url, headers }, response) => {
    request({ host: "127.0.0.1", port, path: inner(url), headers }, (answer) => {
      response.writeHead(answer.statusCode ?? 502, {
        ...answer.headers,
        "content-security-policy": "default-src 'self'",
      });
      answer.pipe(response);
    }).end();
  });
  proxy.on("upgrade", ({ url, headers }, client) => {
    const server = connect(port, "127.0.0.1");
    const lines = Object.entries(headers).map(([name, value]) => `${name}: ${value}\r\n`);
    server.write(`GET ${inner(url)} HTTP/1.1\r\n${lines.join("")}\r\n`);
    pipeline(client, server, client, () => server.destroy());
  });
  await once(proxy.listen(0, "127.0.0.1"), "listening");
  return {
    address: `https://127.0.0.1:${(proxy.address() as AddressInfo).port}${PREFIX}/`,
    close: () => proxy.close(),
  };
}
