package org.evertile.server.internal.command;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.stream.Stream;
import org.evertile.server.internal.desk.Desk;
import org.evertile.server.internal.mod.Mods;
import org.evertile.server.internal.roster.Online;
import org.evertile.server.internal.roster.Presence;
import org.evertile.server.internal.rules.RefusedException;
import org.evertile.server.internal.rules.Spawn;
import org.evertile.server.internal.settings.Settings;
import org.evertile.server.internal.settings.Spelling;
import org.evertile.world.internal.store.Role;
import org.evertile.world.internal.store.Store;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** All the commands: finding one, explaining them, and completing a line. Thread-safe. */
public final class Commands {
    private static final Logger LOG = LoggerFactory.getLogger(Commands.class);
    private static final int MAX_COMPLETIONS = 20;
    /** Whoever types these may well put a password after them, so they get a safe answer. */
    private static final Set<String> FOR_THE_FORM = Set.of("/register", "/login", "/password", "/logout", "/delete");

    private final Map<String, Command> builtIn = new LinkedHashMap<>();
    private volatile Map<String, Command> byName = builtIn;
    private final Online online;

    public Commands(Settings settings, Spawn spawn, Store store, Online online, Desk desk) {
        this.online = online;
        Stream.of(
                        List.of(new Command(
                                "/help [COMMAND]",
                                "lists the commands, or explains one",
                                Role.GUEST,
                                Command.Pace.AT_ONCE,
                                this::help)),
                        new TalkCommands(online).all(),
                        new TravelCommands(spawn, store, online).all(),
                        new ClaimCommands(settings.claims(), spawn, store).all(),
                        new ModerationCommands(store.accounts(), online).all(),
                        new HistoryCommands(store, desk).all())
                .flatMap(List::stream)
                .forEach(command -> builtIn.put(command.name(), command));
    }

    /** Puts these mods' commands in place of the last ones'. A built-in command is never replaced. */
    public void redefine(Mods mods) {
        var all = new LinkedHashMap<>(builtIn);
        for (Command command : new ModCommands(mods).all()) {
            if (FOR_THE_FORM.contains(command.name()) || all.putIfAbsent(command.name(), command) != null) {
                LOG.warn(
                        "A mod's command {} is left out, since there is one of that name already. Rename it.",
                        command.name());
            }
        }
        byName = all;
    }

    /** The command that a line starts with. Refuses one that is unknown, or above the role. */
    public Command find(String line, Role role) {
        String name = Words.split(line).get(0).group().toLowerCase(Locale.ROOT);
        Command command = byName.get(name);
        if (FOR_THE_FORM.contains(name)) {
            throw new RefusedException("Use the account form for that. Nobody else has seen what you typed.");
        } else if (command == null) {
            throw new RefusedException("There is no such command. "
                    + Spelling.advice(name, namesFor(role).toList()) + " See /help.");
        } else if (!role.atLeast(command.role())) {
            throw new RefusedException(name + " is for " + command.role().word() + "s.");
        }
        return command;
    }

    /** Whole lines that could take this one's place. */
    public List<String> complete(String line, Role role) {
        List<MatchResult> words = Words.split(line);
        MatchResult last = words.get(words.size() - 1);
        boolean startsWord = last.end() < line.length();
        String head = line.substring(0, startsWord ? line.length() : last.start());
        String begun = startsWord ? "" : Words.text(last);
        int index = startsWord ? words.size() : words.size() - 1;
        return choices(words.get(0).group(), index, begun, role)
                .limit(MAX_COMPLETIONS)
                .map(choice -> head + Words.quote(choice) + " ")
                .toList();
    }

    private Stream<String> choices(String name, int index, String begun, Role role) {
        Predicate<String> fits = choice -> choice.startsWith(begun.toLowerCase(Locale.ROOT));
        if (index == 0) {
            return namesFor(role).filter(fits);
        }
        Command command = byName.get(name.toLowerCase(Locale.ROOT));
        String slot = command == null
                        || !role.atLeast(command.role())
                        || index >= command.words().size()
                ? ""
                : command.words().get(index);
        if (slot.contains("NAME")) {
            return online.startingWith(begun).map(Presence::name);
        } else if (slot.contains("ROLE")) {
            return Stream.of(Role.values()).map(Role::word).filter(fits);
        }
        return slot.contains("COMMAND")
                ? namesFor(role).map(each -> each.substring(1)).filter(fits)
                : Stream.empty();
    }

    private void help(Call call) {
        Role role = call.caller.account().role();
        if (call.words.left() > 0) {
            call.reply(
                    find("/" + call.words.last().replaceFirst("^/", ""), role).help());
        } else {
            allFor(role).map(Command::help).forEach(call::reply);
        }
    }

    private Stream<String> namesFor(Role role) {
        return allFor(role).map(Command::name);
    }

    private Stream<Command> allFor(Role role) {
        return byName.values().stream().filter(command -> role.atLeast(command.role()));
    }
}
