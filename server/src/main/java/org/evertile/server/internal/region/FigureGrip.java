package org.evertile.server.internal.region;

import java.util.Arrays;
import java.util.List;
import org.evertile.server.internal.mod.EntityHandle;
import org.evertile.server.internal.rules.Plurals;
import org.evertile.server.internal.rules.RefusedException;
import org.evertile.world.coordinates.Position;
import org.evertile.world.coordinates.TilePos;
import org.jspecify.annotations.Nullable;

/** A script's handle on an entity. It looks the entity up each time, and so keeps nothing alive. */
record FigureGrip(Guest guest, Facilities region, long id) implements EntityHandle {
    static byte[] checked(byte[] data) {
        if (data.length > MAX_DATA_BYTES) {
            throw new RefusedException("that entity's data takes %s, and the limit is %s. Keep less in it."
                    .formatted(Plurals.of(data.length, "byte"), Plurals.of(MAX_DATA_BYTES, "byte")));
        }
        return data.clone();
    }

    @Override
    public boolean isHere() {
        return find() != null;
    }

    @Override
    public String kind() {
        return figure().kindName;
    }

    @Override
    public String name() {
        return figure().name;
    }

    @Override
    public Position position() {
        Figure figure = figure();
        return figure.bound == null ? figure.position() : figure.bound;
    }

    @Override
    public byte[] data() {
        return figure().data;
    }

    @Override
    public void setData(byte[] data) {
        Figure figure = figure();
        if (!Arrays.equals(data, figure.data)) {
            figure.data = checked(data);
            region.herds().touch(figure);
        }
    }

    @Override
    public void walk(List<TilePos> way) {
        figure().follow(way);
    }

    @Override
    public boolean isWalking() {
        return figure().isWalking();
    }

    @Override
    public void teleport(TilePos to) {
        Figure figure = figure();
        figure.bound = Position.middleOf(to);
        figure.follow(List.of());
    }

    @Override
    public void remove() {
        region.herds().remove(figure());
    }

    private @Nullable Figure find() {
        guest.requireCalled();
        Figure figure = region.herds().withId(id);
        return figure != null && figure.departure == null ? figure : null;
    }

    private Figure figure() {
        Figure figure = find();
        if (figure == null) {
            throw new RefusedException("that entity is gone, or is in another region.");
        }
        return figure;
    }
}
