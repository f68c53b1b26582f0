import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { type Browser, chromium } from "playwright-core";

export function launchChromium(): Promise<Browser> {
  const names = [process.env.CHROMIUM || [], "chromium", "chromium-browser", "google-chrome"].flat();
  const folders = ["", ...(process.env.PATH ?? "").split(delimiter)];
  const executablePath = names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
  if (!executablePath) throw new Error("Chromium is not on the PATH. Install it, or set CHROMIUM to its program.");
  return chromium.launch({ executablePath, args: ["--enable-unsafe-swiftshader", "--disable-gpu", "--disable-quic"] });
}
