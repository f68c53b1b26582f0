// Runs `npm ci`, unless node_modules already came from this very lock file.
import { execSync } from "node:child_process";
import { copyFileSync, existsSync, readFileSync } from "node:fs";

const lock = "package-lock.json";
const installed = "node_modules/.installed-lock.json";

if (!existsSync(installed) || !readFileSync(installed).equals(readFileSync(lock))) {
  execSync("npm ci --include=dev --ignore-scripts", { stdio: "inherit" });
  copyFileSync(lock, installed);
}
