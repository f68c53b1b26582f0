package org.evertile.server.internal.gateway;

import java.util.List;
import org.evertile.protocol.message.ClientMessage;
import org.evertile.protocol.message.ServerMessage;
import org.evertile.server.internal.mail.Intent;
import org.evertile.world.tile.Palette;
import org.jspecify.annotations.Nullable;

/** A player's hotbar: the world's, unless a mod has given them one. It is kept here, so no hand-over can lose it. */
final class Hotbar {
    private final Gateway gateway;
    private final Outgoing outgoing;
    private @Nullable List<Integer> own;

    Hotbar(Gateway gateway, Outgoing outgoing) {
        this.gateway = gateway;
        this.outgoing = outgoing;
    }

    void set(@Nullable List<Integer> tiles) {
        own = tiles;
        show();
    }

    void show() {
        if (own == null) {
            outgoing.add(gateway.hotbar());
        } else {
            outgoing.add(new ServerMessage.Hotbar(own));
        }
    }

    Intent intentOf(ClientMessage.Input input) {
        return own != null && input instanceof ClientMessage.Place place
                ? new Intent.Build(place, place.slot() < own.size() ? own.get(place.slot()) : Palette.EMPTY)
                : new Intent.Input(input);
    }
}
