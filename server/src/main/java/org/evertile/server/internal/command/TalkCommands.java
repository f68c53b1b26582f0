package org.evertile.server.internal.command;

import java.util.List;
import java.util.stream.Stream;
import org.evertile.protocol.message.ServerMessage;
import org.evertile.server.internal.roster.Online;
import org.evertile.server.internal.roster.Presence;
import org.evertile.server.internal.rules.RefusedException;
import org.evertile.server.internal.rules.Sanctions;
import org.evertile.world.internal.store.Role;

/** Finding other players, and speaking to one alone. */
record TalkCommands(Online online) {
    private static final int MAX_NAMES_LISTED = 40;

    List<Command> all() {
        return List.of(
                new Command("/who [NAME]", "lists who is online", Role.GUEST, Command.Pace.AT_ONCE, this::who),
                new Command(
                        "/msg NAME TEXT",
                        "says something to one player",
                        Role.GUEST,
                        Command.Pace.AT_ONCE,
                        this::whisper));
    }

    private void who(Call call) {
        String start = call.words.left() == 0 ? "" : call.words.last();
        List<String> names = online.startingWith(start)
                .limit(MAX_NAMES_LISTED + 1)
                .map(TalkCommands::label)
                .toList();
        String listed = names.size() > MAX_NAMES_LISTED
                ? String.join(", ", names.subList(0, MAX_NAMES_LISTED)) + " and more"
                : String.join(", ", names);
        call.reply(
                names.isEmpty() ? "Nobody online has a name that starts so." : online.count() + " online: " + listed);
    }

    private void whisper(Call call) {
        Presence listener = call.player(online);
        String text = call.words.rest();
        String muted = Sanctions.muteOn(call.caller.account(), call.nowMillis);
        if (muted != null) {
            throw new RefusedException(muted);
        }
        if (text.isEmpty()) {
            throw call.words.misuse();
        }
        var whisper = new ServerMessage.Whisper(call.caller.name(), listener.name(), text);
        Stream.of(call.caller.seat(), listener.seat()).distinct().forEach(seat -> call.post.answer(seat, whisper));
    }

    private static String label(Presence player) {
        Role role = player.account().role();
        return role.atLeast(Role.MODERATOR) ? player.name() + " (" + role.word() + ")" : player.name();
    }
}
