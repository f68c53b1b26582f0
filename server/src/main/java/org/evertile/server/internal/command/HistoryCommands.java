package org.evertile.server.internal.command;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.evertile.server.internal.desk.Blame;
import org.evertile.server.internal.desk.Desk;
import org.evertile.server.internal.desk.Rollback;
import org.evertile.server.internal.rules.Areas;
import org.evertile.server.internal.rules.Plurals;
import org.evertile.server.internal.rules.RefusedException;
import org.evertile.server.internal.rules.Rules;
import org.evertile.server.internal.rules.Spans;
import org.evertile.world.coordinates.Area;
import org.evertile.world.coordinates.TilePos;
import org.evertile.world.internal.store.Operation;
import org.evertile.world.internal.store.Role;
import org.evertile.world.internal.store.Selection;
import org.evertile.world.internal.store.Store;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Asking who changed a tile, and undoing it. They all run on one thread, one at a time. */
final class HistoryCommands {
    private static final Logger LOG = LoggerFactory.getLogger(HistoryCommands.class);
    private static final int LINES_SHOWN = 8;
    private static final int MAX_RADIUS = 4096;
    private static final long CONFIRM_MILLIS = TimeUnit.MINUTES.toMillis(2);

    private record Proposal(Supplier<Rollback> planner, String description, long madeMillis) {}

    private final Store store;
    private final Desk desk;
    /** By the moderator who has seen its preview. */
    private final Map<Long, Proposal> proposals = new HashMap<>();

    HistoryCommands(Store store, Desk desk) {
        this.store = store;
        this.desk = desk;
    }

    List<Command> all() {
        return List.of(
                command("/history [X Y]", "says who changed the tile here, or there", this::blame),
                command(
                        "/rollback NAME[,NAME]|* TIME[..TIME] [RADIUS|X,Y,W,H]",
                        "previews undoing players' edits, or everyone's, of the last TIME",
                        this::rollBack),
                command(
                        "/undo [NUMBER] [RADIUS|X,Y,W,H]",
                        "lists the latest rollbacks and fills, or previews undoing one",
                        this::undo),
                command("/confirm", "carries out what you previewed", this::confirm));
    }

    private static Command command(String usage, String summary, Consumer<Call> action) {
        return new Command(usage, summary, Role.MODERATOR, Command.Pace.HISTORY, action);
    }

    private void blame(Call call) {
        TilePos tile = call.words.left() == 0 ? call.at : call.words.lastTile();
        List<Blame> changes = Blame.of(tile, LINES_SHOWN, store, desk.catalog().schema());
        call.reply((changes.isEmpty() ? "The history has no change at %s, %s." : "At %s, %s, newest first:")
                .formatted(tile.x(), tile.y()));
        for (Blame change : changes) {
            call.reply("%s ago, %s: %s → %s (%s%s)"
                    .formatted(
                            Spans.inWords(call.nowMillis - change.timeMillis()),
                            change.author(),
                            change.before(),
                            change.after(),
                            change.layer(),
                            change.operation() == 0 ? "" : ", number " + change.operation()));
        }
    }

    private void rollBack(Call call) {
        String who = call.words.next();
        String when = call.words.next();
        String[] ends = when.split("\\.\\.", 2);
        boolean everyone = who.equals("*");
        long since = call.nowMillis - Spans.require(ends[0]).toMillis();
        // A named player's edits count right up to /confirm. Everyone else's after the preview were never shown.
        long until = ends.length > 1
                ? call.nowMillis - Spans.require(ends[1]).toMillis()
                : everyone ? call.nowMillis : Long.MAX_VALUE;
        Area area = area(call);
        if (everyone && area == null) {
            throw new RefusedException("To roll everyone back, give a radius or an area too.");
        }
        Selection[] selections = Stream.of(who.split(",", -1))
                .map(name -> new Selection(
                        everyone ? null : Blame.authorCalled(name, store),
                        null,
                        area,
                        Math.min(since, until),
                        Math.max(since, until)))
                .toArray(Selection[]::new);
        propose(call, "roll back " + who + " " + when, selections);
    }

    private void undo(Call call) {
        if (call.words.left() == 0) {
            listOperations(call);
            return;
        }
        long number = call.words.integer();
        if (store.operations().withId(number) == null) {
            throw new RefusedException("The history has no number " + number + ". /undo lists the latest.");
        }
        propose(call, "undo " + number, new Selection(null, number, area(call), 0, Long.MAX_VALUE));
    }

    private void listOperations(Call call) {
        List<Operation> latest = store.operations().latest(LINES_SHOWN);
        if (latest.isEmpty()) {
            call.reply("The history has no rollback or fill.");
        }
        for (Operation operation : latest) {
            call.reply("%s: %s, by %s, %s ago"
                    .formatted(
                            operation.id(),
                            operation.description(),
                            Blame.nameOf(operation.author(), store),
                            Spans.inWords(call.nowMillis - operation.timeMillis())));
        }
    }

    private void propose(Call call, String what, Selection... selections) {
        proposals.remove(call.account());
        Rollback preview = desk.preview(selections);
        String spared =
                preview.spared() == 0 ? "" : " It spares " + Plurals.of(preview.spared(), "tile") + " with later work.";
        if (preview.tiles() == 0) {
            call.reply("That would change nothing." + spared);
            return;
        }
        Area area = selections[0].area();
        String where = area == null ? "" : " in " + Areas.format(area);
        proposals.put(call.account(), new Proposal(() -> desk.preview(selections), what + where, call.nowMillis));
        Area first = preview.strokes().get(0).area();
        call.reply("That would restore %s, the first at %s, %s.%s /confirm does it."
                .formatted(Plurals.of(preview.tiles(), "tile"), first.x(), first.y(), spared));
    }

    @SuppressWarnings("FutureReturnValueIgnored") // Both of its outcomes are told to the caller.
    private void confirm(Call call) {
        call.words.end();
        Proposal proposal = proposals.remove(call.account());
        if (proposal == null || call.nowMillis - proposal.madeMillis() > CONFIRM_MILLIS) {
            throw new RefusedException(
                    "There is nothing to confirm. A preview of /rollback or /undo lasts two minutes.");
        }
        desk.carryOut(proposal.planner().get(), call.account(), call.nowMillis, proposal.description())
                .thenApply(done -> "Restored %s. /undo %s takes that back."
                        .formatted(Plurals.of(done.tiles(), "tile"), done.operation()))
                .exceptionally(failure -> String.valueOf(
                        Objects.requireNonNullElse(failure.getCause(), failure).getMessage()))
                .thenAccept(call::reply);
        LOG.info("By {}: {}.", call.caller.name(), proposal.description());
    }

    /** Null, for everywhere, if no word is left. */
    private static @Nullable Area area(Call call) {
        if (call.words.left() == 0) {
            return null;
        }
        if (call.words.peek().contains(",")) {
            try {
                return Areas.parse(call.words.rest());
            } catch (IllegalArgumentException e) {
                throw new RefusedException(String.valueOf(e.getMessage()));
            }
        }
        int radius = call.words.integer();
        call.words.end();
        if (radius < 0 || radius > MAX_RADIUS) {
            throw new RefusedException("A radius is from 0 to " + MAX_RADIUS + " tiles.");
        }
        return Rules.around(call.at, radius);
    }
}
