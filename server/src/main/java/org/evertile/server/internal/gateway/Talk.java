package org.evertile.server.internal.gateway;

import org.evertile.protocol.message.ClientMessage;
import org.evertile.protocol.message.ServerMessage;
import org.evertile.server.internal.mail.ToOffice;
import org.evertile.server.internal.mail.ToRoster;
import org.evertile.server.internal.mod.Hook;
import org.evertile.server.internal.rules.ChatLines;
import org.evertile.world.coordinates.TilePos;

/** Passes on what a player types, within their rations: chat, commands, completions and changes to their account. */
record Talk(Session session, Gateway gateway, Rations rations) {
    void say(String line, TilePos at) {
        String objection = ChatLines.objection(line);
        if (objection != null) {
            session.tell(objection);
        } else if (!rations.lines.take(gateway.tick())) {
            session.tell("That line was not sent: slow down a little.");
        } else if (line.strip().startsWith("/")) {
            gateway.post.send(new ToOffice.Command(session.seat, at, line.strip()));
        } else if (gateway.mods().hear(Hook.CHAT)) {
            gateway.post.send(new ToOffice.Say(session.seat, line));
        } else {
            gateway.post.send(new ToRoster.Said(session.seat, line));
        }
    }

    void complete(String line) {
        if (line.startsWith("/") && ChatLines.objection(line) == null && rations.completions.take(gateway.tick())) {
            gateway.post.send(new ToOffice.Complete(session.seat, line));
        }
    }

    void manage(ClientMessage request) {
        if (rations.lines.take(gateway.tick())) {
            gateway.post.send(new ToOffice.Manage(session.seat, request));
        } else {
            session.outgoing.add(new ServerMessage.Outcome(false, "Slow down a little, and try again."));
        }
    }
}
