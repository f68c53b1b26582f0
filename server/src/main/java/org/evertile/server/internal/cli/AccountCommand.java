package org.evertile.server.internal.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import org.evertile.server.internal.account.Stewardship;
import org.evertile.server.internal.rules.Sanctions;
import org.evertile.server.internal.rules.Spans;
import org.evertile.server.internal.settings.Settings;
import org.evertile.world.internal.store.Account;
import org.evertile.world.internal.store.Accounts;
import org.evertile.world.internal.store.Store;
import org.evertile.world.internal.store.Stores;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.Spec;

@Command(
        name = "account",
        description = "Lists accounts; sets roles, passwords and bans. A running server follows within a second.")
final class AccountCommand implements Runnable {
    private static final int PAGE = 1000;
    private static final String TIME = "How long, " + Spans.EXAMPLES + " (default: for good).";

    @Option(
            names = "--config",
            paramLabel = "FILE",
            scope = ScopeType.INHERIT,
            description = "A TOML file of settings.")
    private @Nullable Path config;

    @Option(
            names = "--world",
            paramLabel = "WORLD",
            scope = ScopeType.INHERIT,
            description = "The world's folder or URL (default: ./data).")
    private @Nullable String world;

    @Spec
    private @Nullable CommandSpec spec;

    @Override
    public void run() {
        list();
    }

    @Command(description = "Lists every account: id, name, role, when it was last seen, and any ban or mute.")
    void list() {
        withAccounts(accounts -> {
            for (List<Account> page = accounts.list(0, PAGE);
                    !page.isEmpty();
                    page = accounts.list(page.get(page.size() - 1).id(), PAGE)) {
                page.forEach(account -> out().println(describe(account)));
            }
        });
    }

    @Command(description = "Makes a registered account. Asks for its password, or reads it from standard input.")
    void add(
            @Parameters(paramLabel = "NAME") String name,
            @Option(
                            names = "--role",
                            paramLabel = "ROLE",
                            defaultValue = "player",
                            description = "player (default), moderator or admin.")
                    String role) {
        steward(steward -> steward.add(name, Stewardship.role(role), PasswordPrompt::ask));
    }

    @Command(description = "Gives an account a role: guest, player, moderator or admin.")
    void role(@Parameters(paramLabel = "NAME") String name, @Parameters(paramLabel = "ROLE") String role) {
        steward(steward -> steward.setRole(name, Stewardship.role(role)));
    }

    @Command(description = "Sets a password, and logs the account out. Asks for it, or reads it from standard input.")
    void password(@Parameters(paramLabel = "NAME") String name) {
        steward(steward -> steward.setPassword(name, PasswordPrompt::ask));
    }

    @Command(description = "Keeps a player out.")
    void ban(
            @Parameters(paramLabel = "NAME") String name,
            @Option(names = "--for", paramLabel = "TIME", description = TIME) @Nullable String time,
            @Option(names = "--reason", paramLabel = "TEXT", defaultValue = "", description = "Shown to the player.")
                    String reason) {
        steward(steward -> steward.ban(name, time == null ? null : Spans.require(time), reason, null));
    }

    @Command(description = "Lifts a ban.")
    void unban(@Parameters(paramLabel = "NAME") String name) {
        steward(steward -> steward.unban(name));
    }

    @Command(description = "Keeps a player from speaking.")
    void mute(
            @Parameters(paramLabel = "NAME") String name,
            @Option(names = "--for", paramLabel = "TIME", description = TIME) @Nullable String time,
            @Option(names = "--reason", paramLabel = "TEXT", defaultValue = "", description = "Shown to the player.")
                    String reason) {
        steward(steward -> steward.mute(name, time == null ? null : Spans.require(time), reason));
    }

    @Command(description = "Lifts a mute.")
    void unmute(@Parameters(paramLabel = "NAME") String name) {
        steward(steward -> steward.unmute(name));
    }

    @Command(description = "Revokes an account's tokens, so that every device must give the password again.")
    void revoke(@Parameters(paramLabel = "NAME") String name) {
        steward(steward -> steward.revokeTokens(name));
    }

    @Command(description = "Deletes an account and its claims. What it built stays.")
    void delete(@Parameters(paramLabel = "NAME") String name) {
        steward(steward -> steward.delete(name));
    }

    private void steward(Function<Stewardship, String> action) {
        withAccounts(accounts -> out().println(action.apply(
                new Stewardship(accounts, Stewardship.Steward.CONSOLE, System.currentTimeMillis()))));
    }

    private void withAccounts(Consumer<Accounts> work) {
        Settings settings =
                Settings.load(config, System.getenv(), world == null ? Map.of() : Map.of("world.location", world));
        try (Store store = Stores.openBeside(settings.world().location())) {
            work.accept(store.accounts());
        }
    }

    private static String describe(Account account) {
        long now = System.currentTimeMillis();
        String ban = Sanctions.terms(account.ban(), now);
        String mute = Sanctions.terms(account.mute(), now);
        Instant seen = Instant.ofEpochMilli(account.seenMillis()).truncatedTo(ChronoUnit.SECONDS);
        return "%-6s %-20s %-9s %s%s%s"
                .formatted(
                        account.id(),
                        account.name(),
                        account.role().word(),
                        seen,
                        ban == null ? "" : "  banned " + ban,
                        mute == null ? "" : "  muted " + mute);
    }

    private PrintWriter out() {
        return Objects.requireNonNull(spec).commandLine().getOut();
    }
}
