package org.evertile.demo.internal.bots;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.evertile.protocol.client.Claims;
import org.evertile.protocol.message.ServerMessage;
import org.evertile.protocol.message.ServerMessage.Definitions;
import org.evertile.protocol.message.ServerMessage.Hotbar;
import org.evertile.protocol.message.ServerMessage.Refused;
import org.evertile.protocol.message.TileType;

/**
 * Places the first hotbar tile beside its bot, and on the next beat, while that is still in reach, digs it up. It lets
 * a beat pass rather than try a tile that is claimed, or whose claims it has yet to hear.
 */
final class Builder {
    private static final int SLOT = 0;

    private final SplittableRandom random;
    private final Claims claims = new Claims();
    private Map<Integer, Integer> layerOfTile = Map.of();
    private List<Integer> hotbar = List.of();
    private int placing = Inputs.NOT_SENT;
    private int x;
    private int y;

    Builder(SplittableRandom random) {
        this.random = random;
    }

    void accept(ServerMessage message) {
        claims.accept(message);
        if (message instanceof Definitions definitions) {
            layerOfTile = definitions.tiles().stream().collect(Collectors.toMap(TileType::id, TileType::layer));
        } else if (message instanceof Hotbar slots) {
            hotbar = slots.tiles();
        } else if (message instanceof Refused refused && refused.seq() == placing) {
            // What lies there is someone else's.
            placing = Inputs.NOT_SENT;
        }
    }

    void edit(Inputs inputs, int botX, int botY, long due) {
        Integer layer = hotbar.isEmpty() ? null : layerOfTile.get(hotbar.get(SLOT));
        if (layer == null) {
            return;
        }
        if (placing == Inputs.NOT_SENT) {
            x = botX + random.nextInt(-1, 2);
            y = botY + random.nextInt(-1, 2);
            if (claims.mayBuildAt(x, y)) {
                placing = inputs.edit(connection -> connection.place(x, y, SLOT), due);
            }
        } else {
            if (claims.mayBuildAt(x, y)) {
                inputs.edit(connection -> connection.dig(x, y, layer), due);
            }
            placing = Inputs.NOT_SENT;
        }
    }
}
