package org.evertile.server.internal.simulation;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.evertile.world.internal.store.Role;

/** The chat commands that people type, and what they make of the replies. */
final class Talk {
    private static final Pattern ROLLED_BACK = Pattern.compile("Restored .* /undo (\\d+) takes that back\\.");

    private final Fate fate;
    private final Ledger ledger;
    private final List<String> names;

    Talk(Fate fate, Ledger ledger, List<String> names) {
        this.fate = fate;
        this.ledger = ledger;
        this.names = names;
    }

    List<String> lines(String role) {
        String somebody = fate.oneOf(names);
        if (role.equals(Role.MODERATOR.word()) && fate.chance(0.8)) {
            return moderate(somebody);
        }
        return List.of(fate.oneOf(List.of(
                "It is tick " + fate.now,
                "/claim",
                "/unclaim",
                "/trust " + somebody,
                "/untrust " + somebody,
                "/sethome",
                "/home",
                "/tp " + somebody)));
    }

    void hear(String line) {
        Matcher rolledBack = ROLLED_BACK.matcher(line);
        if (rolledBack.matches()) {
            fate.count(Event.ROLLBACK_ACKNOWLEDGED);
            ledger.plan(Long.parseLong(rolledBack.group(1))).acknowledged = true;
        } else if (line.equals("Welcome home.")) {
            fate.count(Event.WENT_HOME);
        }
        // The server survives an exception in a command, so this reply is the only sign of one.
        Invariant.NO_COMMAND_BREAKS.require(!line.equals("The server failed to handle that."), () -> line);
    }

    private List<String> moderate(String somebody) {
        String span = " " + fate.between(1, 20) + "s";
        return switch (fate.between(1, 5)) {
            case 1 -> List.of("/kick " + somebody);
            case 2 -> List.of("/undo " + fate.between(1, ledger.plans().size() + 1), "/confirm");
            case 3 -> List.of("/rollback *" + span + " 4", "/confirm");
            default -> List.of("/rollback " + somebody + span, "/confirm");
        };
    }
}
