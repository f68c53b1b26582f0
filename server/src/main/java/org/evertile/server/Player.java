package org.evertile.server;

import java.util.List;
import org.evertile.world.coordinates.Position;
import org.evertile.world.coordinates.TilePos;

/**
 * The player of an {@link Event}, for as long as its handler runs. To remember one, keep the {@link #id}. Text that is
 * too long, too many slots and unknown tiles are an {@link IllegalArgumentException}.
 */
public final class Player {
    private final Turn turn;

    Player(Turn turn) {
        this.turn = turn;
    }

    /** The same at each login, and never another player's in this world. */
    public long id() {
        return turn.player.id();
    }

    /** What others see. */
    public String name() {
        return turn.player.name();
    }

    /** {@code "guest"}, {@code "player"}, {@code "moderator"} or {@code "admin"}. */
    public String role() {
        return turn.ask(realm -> turn.player.role().word());
    }

    /** Where their middle is. */
    public Position position() {
        return turn.ask(realm -> turn.player.position());
    }

    /** Sends them a line of chat from the server, of up to 1,024 characters. */
    public void tell(String text) {
        turn.act(realm -> turn.player.tell(text));
    }

    /** Sets the text that stays on their screen until they leave, such as a score. Empty for none. */
    public void setStatus(String text) {
        turn.act(realm -> turn.player.setBanner(text));
    }

    /** Sets the tiles that they can place until they leave: up to 256, by name. */
    public void setHotbar(List<String> tiles) {
        turn.setHotbar(List.copyOf(tiles));
    }

    /** Gives them the world's own hotbar back. */
    public void resetHotbar() {
        turn.resetHotbar();
    }

    /** Puts them in the middle of a tile, anywhere. */
    public void teleport(TilePos to) {
        turn.act(realm -> turn.player.teleport(to));
    }
}
