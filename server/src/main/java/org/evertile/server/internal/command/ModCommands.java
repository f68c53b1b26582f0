package org.evertile.server.internal.command;

import java.util.List;
import org.evertile.server.internal.mail.Intent;
import org.evertile.server.internal.mail.Seat;
import org.evertile.server.internal.mail.ToGateway;
import org.evertile.server.internal.mod.Mod;
import org.evertile.server.internal.mod.Mods;
import org.evertile.server.internal.rules.Sanctions;

/** The mods' commands. The office only finds them and checks the role: they run in the player's region. */
record ModCommands(Mods mods) {
    List<Command> all() {
        return mods.all().stream()
                .flatMap(mod -> mod.commands().stream())
                .map(ModCommands::commandFor)
                .toList();
    }

    private static Command commandFor(Mod.ChatCommand declared) {
        String usage =
                declared.name() + declared.usage().substring(declared.name().length());
        return new Command(
                usage, declared.summary(), declared.role(), Command.Pace.AT_ONCE, call -> passOn(declared, call));
    }

    private static void passOn(Mod.ChatCommand command, Call call) {
        String text = call.words.rest();
        List<String> words = Words.split(text).stream().map(Words::text).toList();
        boolean muted = Sanctions.muteOn(call.caller.account(), call.nowMillis) != null;
        Seat seat = call.caller.seat();
        call.post.send(
                seat.gateway(),
                new ToGateway.Intend(seat.session(), new Intent.Command(command.name(), words, text, muted)));
    }
}
