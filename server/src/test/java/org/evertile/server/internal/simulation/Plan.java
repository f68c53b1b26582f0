package org.evertile.server.internal.simulation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.evertile.server.internal.rules.Names;
import org.evertile.world.coordinates.Area;
import org.evertile.world.coordinates.ChunkPos;
import org.evertile.world.coordinates.TilePos;
import org.evertile.world.internal.store.Account;
import org.evertile.world.internal.store.Edit;
import org.evertile.world.internal.store.Part;
import org.evertile.world.internal.store.Store;
import org.evertile.world.internal.store.Stroke;

/** A fill or a rollback as the server began it, and what the history must show of it, however many crashes came between. */
final class Plan {
    private static final Pattern OF_ONE_PLAYER = Pattern.compile("roll back (\\w+) .*");

    final List<Part> parts;
    final List<Stroke> strokes;
    boolean acknowledged;

    private final String description;
    private final Set<Long> unfinished = new HashSet<>();

    /** How long each chunk's history was when the plan was made from it. */
    private final Map<ChunkPos, Integer> editsSeen = new HashMap<>();

    /** The account whose edits alone are to be rolled back, or null. */
    private final Account culprit;

    Plan(String description, List<Part> parts, Store store) {
        this.description = description;
        this.parts = parts;
        this.strokes = parts.stream().flatMap(part -> part.strokes().stream()).toList();
        parts.forEach(part -> unfinished.add(part.id()));
        Matcher named = OF_ONE_PLAYER.matcher(description);
        this.culprit = named.matches() ? store.accounts().named(Names.key(named.group(1))) : null;
        for (Stroke stroke : strokes) {
            for (ChunkPos pos : stroke.area().chunks()) {
                editsSeen.computeIfAbsent(pos, key -> store.history().of(pos).size());
            }
        }
    }

    long operation() {
        return parts.get(0).operation();
    }

    boolean isRollback() {
        return parts.get(0).restores();
    }

    void finished(List<Long> anyPlansParts) {
        anyPlansParts.forEach(unfinished::remove);
    }

    boolean isHalfDone() {
        return !unfinished.isEmpty() && unfinished.size() < parts.size();
    }

    void check(Function<ChunkPos, List<Edit>> history) {
        for (Stroke stroke : strokes) {
            for (TilePos tile : Playground.tilesIn(stroke.area())) {
                List<Edit> edits = history.apply(ChunkPos.of(tile));
                int seen = editsSeen.get(ChunkPos.of(tile));
                checkThatItWasSetOnce(stroke, tile, touching(tile, stroke.layer(), edits.subList(seen, edits.size())));
                if (culprit != null) {
                    checkThatItWasTheCulprits(tile, touching(tile, stroke.layer(), edits.subList(0, seen)));
                }
            }
        }
    }

    /** A rollback leaves out a tile that has changed since it was planned, and no other. */
    private void checkThatItWasSetOnce(Stroke stroke, TilePos tile, List<Edit> later) {
        int times = 0;
        boolean changedMeanwhile = false;
        for (Edit edit : later) {
            if (edit.operation() == operation()) {
                times++;
                Area area = edit.area();
                int replaced = edit.before()[(tile.y() - area.y()) * area.width() + (tile.x() - area.x())];
                Invariant.ROLLBACK_SPARES_OTHERS.require(
                        !isRollback() || replaced == stroke.onlyOver(),
                        () -> this + " overwrote newer work at " + tile);
            } else {
                changedMeanwhile |= edit.after() != stroke.onlyOver();
            }
        }
        Invariant.HISTORY_IS_TRUE.require(times <= 1, () -> this + " was done twice at " + tile);
        Invariant.NOTHING_ACKNOWLEDGED_IS_LOST.require(
                !acknowledged || times == 1 || (isRollback() && changedMeanwhile), () -> this + " left out " + tile);
    }

    /** What lies under an earlier rollback is for the stories to judge. */
    private void checkThatItWasTheCulprits(TilePos tile, List<Edit> earlier) {
        Edit top = earlier.get(earlier.size() - 1);
        Invariant.ROLLBACK_SPARES_OTHERS.require(
                top.restores() || top.author() == culprit.id(), () -> this + " takes in " + top + " at " + tile);
    }

    private static List<Edit> touching(TilePos tile, int layer, List<Edit> edits) {
        var found = new ArrayList<Edit>();
        for (Edit edit : edits) {
            if (edit.layer() == layer && edit.area().contains(tile.x(), tile.y())) {
                found.add(edit);
            }
        }
        return found;
    }

    @Override
    public String toString() {
        return "operation " + operation() + " (" + description + ")";
    }
}
