package org.evertile.server.internal.region;

import org.evertile.protocol.message.ClientMessage;
import org.evertile.protocol.message.Refusal;
import org.evertile.protocol.message.ServerMessage;
import org.evertile.server.internal.mail.Intent;
import org.evertile.server.internal.mail.ToRegion;
import org.evertile.server.internal.mod.Hook;
import org.evertile.server.internal.mod.Mods;
import org.evertile.world.coordinates.TilePos;

/** Carries out what players do. */
final class Inputs {
    private final Tenure tenure;
    private final Legs legs;
    private final Editor editor;
    private final Hooks hooks;

    Inputs(Tenure tenure, Legs legs, Editor editor, Hooks hooks) {
        this.tenure = tenure;
        this.legs = legs;
        this.editor = editor;
        this.hooks = hooks;
    }

    /** Whether the act may be carried out only when the mods are {@linkplain Hooks#isReady ready}. */
    boolean concernsMods(ToRegion.Act act) {
        Mods mods = tenure.mods;
        ClientMessage.Input input = act.input();
        return !mods.isEmpty()
                && (act.intent() instanceof Intent.Say
                        || act.intent() instanceof Intent.Command
                        || act.intent() instanceof Intent.Edited
                        || (input instanceof ClientMessage.Move move && move.steps() > 0 && mods.hear(Hook.ENTER))
                        || (input instanceof ClientMessage.Use && mods.hear(Hook.USE))
                        || (input instanceof ClientMessage.Dig && mods.hear(Hook.DIG))
                        || (input instanceof ClientMessage.Place && mods.hear(Hook.PLACE)));
    }

    void apply(Player player, ToRegion.Act act) {
        player.lastInput++;
        if (act.input() instanceof ClientMessage.Move move) {
            legs.turn(player, move);
        } else if (act.input() instanceof ClientMessage.Teleport teleport) {
            teleport(player, teleport);
        } else if (act.input() instanceof ClientMessage.Dig dig) {
            editor.dig(player, act, dig);
        } else if (act.input() instanceof ClientMessage.Place place) {
            editor.place(player, act, place);
        } else if (act.input() instanceof ClientMessage.Use use) {
            tenure.post.answer(player.identity.seat(), use(player, use));
        } else if (act.intent() instanceof Intent.Say say) {
            hooks.say(player, say.line());
        } else if (act.intent() instanceof Intent.Command command) {
            hooks.obey(player, command);
        } else if (act.intent() instanceof Intent.Edited edited) {
            hooks.edited(player, edited);
        } else if (act.intent() instanceof Intent.Promote promote) {
            player.visit.role = promote.role();
        }
    }

    private void teleport(Player player, ClientMessage.Teleport teleport) {
        legs.jump(player, new TilePos(teleport.x(), teleport.y()));
        if (teleport.seq() != ToRegion.Act.UNASKED) {
            tenure.post.answer(player.identity.seat(), new ServerMessage.Done(teleport.seq()));
        }
    }

    private ServerMessage use(Player player, ClientMessage.Use use) {
        var at = new TilePos(use.x(), use.y());
        if (!player.reaches(at)) {
            return new ServerMessage.Refused(use.seq(), Refusal.TOO_FAR, Editor.TOO_FAR);
        }
        String objection = hooks.use(player, at);
        return objection == null
                ? new ServerMessage.Done(use.seq())
                : new ServerMessage.Refused(use.seq(), Refusal.VETOED, objection);
    }
}
