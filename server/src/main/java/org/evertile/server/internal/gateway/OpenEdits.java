package org.evertile.server.internal.gateway;

import java.util.ArrayList;
import java.util.List;
import org.evertile.protocol.message.ClientMessage;
import org.evertile.server.internal.mail.Lost;
import org.evertile.server.internal.mail.Post;
import org.evertile.server.internal.mail.RegionPos;
import org.evertile.server.internal.mail.ToRegion;
import org.evertile.server.internal.mail.Traveller;
import org.evertile.world.coordinates.TilePos;
import org.jspecify.annotations.Nullable;

/**
 * A player's edits that have no answer yet. An edit or its answer can go down with a node, so the tile's region is asked
 * about one that is overdue.
 */
final class OpenEdits {
    private static final int PATIENCE_SECONDS = 3;

    private static final class Open {
        final ToRegion.Act act;
        final TilePos at;
        int ageSeconds;
        int secondsUnasked;

        Open(ToRegion.Act act, TilePos at) {
            this.act = act;
            this.at = at;
        }

        RegionPos region() {
            return RegionPos.ofTile(at.x(), at.y());
        }
    }

    private final Traveller.Identity author;
    private final Post post;
    private final List<Open> open = new ArrayList<>(0);

    OpenEdits(Traveller.Identity author, Post post) {
        this.author = author;
        this.post = post;
    }

    /** Takes the place of an earlier try. An input that is no edit is passed over. */
    void open(ToRegion.Act act) {
        if (act.input() instanceof ClientMessage.Dig dig) {
            open(act, new TilePos(dig.x(), dig.y()));
        } else if (act.input() instanceof ClientMessage.Place place) {
            open(act, new TilePos(place.x(), place.y()));
        }
    }

    void close(int seq) {
        open.removeIf(edit -> edit.act.seq() == seq);
    }

    ToRegion.@Nullable Act withRequest(long request) {
        Open edit = find(request);
        return edit == null ? null : edit.act;
    }

    /** Returns false if the input is no edit. */
    boolean inquireInto(ToRegion.Act act) {
        Open edit = find(act.request());
        if (edit != null) {
            inquire(edit);
        }
        return act.input() instanceof ClientMessage.Dig || act.input() instanceof ClientMessage.Place;
    }

    void hurry(Lost lost) {
        for (Open edit : open) {
            if (edit.region().equals(lost.region())) {
                edit.secondsUnasked = PATIENCE_SECONDS;
            }
        }
    }

    /** Called once a second. Edits numbered above {@code lastTaken} are still the tether's to deliver. */
    void keepTime(int lastTaken) {
        for (Open edit : open) {
            edit.ageSeconds++;
            if (edit.act.number() <= lastTaken && ++edit.secondsUnasked > PATIENCE_SECONDS) {
                inquire(edit);
            }
        }
    }

    private void open(ToRegion.Act act, TilePos at) {
        close(act.seq());
        open.add(new Open(act, at));
    }

    private void inquire(Open edit) {
        edit.secondsUnasked = 0;
        post.send(
                edit.region(),
                new ToRegion.Inquire(author.account(), author.seat(), edit.act.request(), edit.at, edit.ageSeconds));
    }

    private @Nullable Open find(long request) {
        return open.stream()
                .filter(edit -> edit.act.request() == request)
                .findFirst()
                .orElse(null);
    }
}
