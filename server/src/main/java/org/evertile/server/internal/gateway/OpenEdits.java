package org.evertile.server.internal.gateway;

import it.unimi.dsi.fastutil.ints.Int2IntArrayMap;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.List;
import org.evertile.protocol.message.ClientMessage;
import org.evertile.protocol.message.ServerMessage;
import org.evertile.server.internal.mail.Lost;
import org.evertile.server.internal.mail.Post;
import org.evertile.server.internal.mail.RegionPos;
import org.evertile.server.internal.mail.ToGateway;
import org.evertile.server.internal.mail.ToRegion;
import org.evertile.server.internal.mail.Traveller;
import org.evertile.world.coordinates.TilePos;
import org.jspecify.annotations.Nullable;

/**
 * A player's edits that have no answer yet. An edit or its answer can go down with a node, so the tile's region is asked
 * about one that is overdue. A jump or a use needs no asking: it was done when the region took it.
 */
final class OpenEdits {
    private static final int PATIENCE_SECONDS = 3;

    private static final class Open {
        final ToRegion.Act act;
        final TilePos at;
        int ageSeconds;
        int secondsUnasked;
        boolean isRetry;

        /** Held back, for it may be the late answer to an earlier try. */
        ServerMessage.@Nullable Refused refusal;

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

    /** The jumps and uses that have been taken, by {@code seq}, and for how many seconds their answer has been due. */
    private final Int2IntMap taken = new Int2IntArrayMap(0);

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

    void noteTaken(ToRegion.Act act) {
        boolean isAnsweredAtOnce =
                act.input() instanceof ClientMessage.Teleport || act.input() instanceof ClientMessage.Use;
        if (isAnsweredAtOnce && act.seq() != ToRegion.Act.UNASKED) {
            taken.put(act.seq(), 0);
        }
    }

    /** Called once a second. Returns the jumps and uses whose answer, unless it has come, has been lost. */
    IntList overdue() {
        var overdue = new IntArrayList(0);
        for (int seq : taken.keySet().toIntArray()) {
            if (taken.merge(seq, 1, Integer::sum) > PATIENCE_SECONDS) {
                taken.remove(seq);
                overdue.add(seq);
            }
        }
        return overdue;
    }

    /** Returns whether a refusal is sure to be the last word. If not, the edit is asked about. */
    boolean believes(ServerMessage.Refused refusal) {
        for (Open edit : open) {
            if (edit.isRetry && edit.act.seq() == refusal.seq()) {
                edit.refusal = refusal;
                inquire(edit);
                return false;
            }
        }
        return true;
    }

    /** The answer that the verdict leads to. Null if the edit has been answered, or is to be tried again. */
    @Nullable
    ServerMessage answerAfter(ToGateway.Verdict verdict) {
        Open edit = find(verdict.request());
        return edit == null ? null : verdict.made() ? new ServerMessage.Done(edit.act.seq()) : edit.refusal;
    }

    /** Returns whether it was open. */
    boolean close(int seq) {
        return open.removeIf(edit -> edit.act.seq() == seq);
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
        var edit = new Open(act, at);
        edit.isRetry = close(act.seq());
        open.add(edit);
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
