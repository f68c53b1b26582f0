/** The commands that a player could type a password after. They open the account panel, and never leave the page. */
const ACCOUNT_COMMANDS = ["register", "login", "password", "logout", "delete"] as const;

export type AccountCommand = (typeof ACCOUNT_COMMANDS)[number];

export function isCommand(line: string): boolean {
  return line.trimStart().startsWith("/");
}

/** Forgives case, stray spaces and full-width letters, since a miss would send the password. */
export function accountCommandIn(line: string): AccountCommand | undefined {
  const word = /^\s*\/[\s/]*(.*)/s.exec(line.normalize("NFKC").toLowerCase())?.[1];
  return ACCOUNT_COMMANDS.find((command) => word?.startsWith(command));
}
