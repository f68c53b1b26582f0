/** What the browser keeps between visits. Where storage is forbidden or full, it lasts until the page closes. */
export class Memory {
  private readonly unsaved = new Map<string, string>();

  /** @param scope keeps apart two games that one host serves under different paths */
  constructor(private readonly scope: string) {}

  get(key: string): string {
    try {
      return this.unsaved.get(key) ?? localStorage.getItem(`evertile:${this.scope}:${key}`) ?? "";
    } catch {
      return "";
    }
  }

  set(key: string, value: string): void {
    try {
      localStorage.setItem(`evertile:${this.scope}:${key}`, value);
      this.unsaved.delete(key);
    } catch {
      this.unsaved.set(key, value);
    }
  }
}

/** Names that differ only in case or normal form are one account, and so share a token. */
export function tokenKey(name: string): string {
  return `token:${name.normalize("NFKC").toUpperCase().toLowerCase().normalize("NFKC")}`;
}

/** Made and kept before the first join, so that a connection that drops before `Welcome` cannot lose the name. */
export function tokenFor(name: string, memory: Memory): string {
  const key = tokenKey(name);
  if (!memory.get(key)) memory.set(key, btoa(String.fromCharCode(...crypto.getRandomValues(new Uint8Array(24)))));
  return memory.get(key);
}
