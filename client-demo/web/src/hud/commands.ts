/** The commands that a player could type a password after. They open the account panel, and never leave the page. */
const ACCOUNT_COMMANDS = ["register", "login", "password", "logout", "delete"] as const;

export type AccountCommand = (typeof ACCOUNT_COMMANDS)[number];

export function isCommand(line: string): boolean {
  return line.trimStart().startsWith("/");
}

/** The server does not suggest these, since the page answers them itself. */
export function accountCommandsStartingWith(line: string): string[] {
  return ACCOUNT_COMMANDS.map((command) => `/${command}`).filter((command) => command.startsWith(line.toLowerCase()));
}

/** Forgives case, stray spaces and full-width letters, since a miss would send the password. */
export function accountCommandIn(line: string): AccountCommand | undefined {
  const word = /^\s*\/[\s/]*(.*)/s.exec(line.normalize("NFKC").toLowerCase())?.[1];
  return ACCOUNT_COMMANDS.find((command) => word?.startsWith(command));
}
