package org.evertile.server.internal.admin;

import io.netty.handler.codec.http.FullHttpResponse;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.evertile.server.internal.account.Stewardship;
import org.evertile.server.internal.desk.Blame;
import org.evertile.server.internal.desk.Desk;
import org.evertile.server.internal.desk.Rollback;
import org.evertile.server.internal.rules.Areas;
import org.evertile.server.internal.rules.RefusedException;
import org.evertile.world.coordinates.Area;
import org.evertile.world.coordinates.TilePos;
import org.evertile.world.internal.store.Selection;
import org.evertile.world.internal.store.Store;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Asking who changed what, and undoing it. */
record HistoryRoutes(Store store, Desk desk, Json json) {
    private static final Logger LOG = LoggerFactory.getLogger(HistoryRoutes.class);
    private static final int AREAS_SHOWN = 2000;

    record Change(String time, String author, @Nullable Long operation, String layer, String before, String after) {
        static Change of(Blame blame) {
            Long operation = blame.operation() == 0 ? null : blame.operation();
            return new Change(
                    shown(blame.timeMillis()), blame.author(), operation, blame.layer(), blame.before(), blame.after());
        }
    }

    record Listed(long operation, String time, String author, String description) {}

    record Preview(long tiles, long spared, String since, String until, List<Rectangle> areas) {}

    record Restored(long operation, long tiles) {}

    FullHttpResponse blame(Fields fields) {
        var tile = new TilePos(fields.integer("x"), fields.integer("y"));
        List<Blame> changes =
                Blame.of(tile, fields.limit(), store, desk.catalog().schema());
        return json.ok(Map.of("changes", changes.stream().map(Change::of).toList()));
    }

    FullHttpResponse operations(Fields fields) {
        List<Listed> latest = store.operations().latest(fields.limit()).stream()
                .map(each -> new Listed(
                        each.id(), shown(each.timeMillis()), Blame.nameOf(each.author(), store), each.description()))
                .toList();
        return json.ok(Map.of("operations", latest));
    }

    FullHttpResponse preview(Fields fields) {
        Selection selection = selection(fields, System.currentTimeMillis());
        Rollback plan = desk.preview(selection);
        List<Rectangle> areas = plan.strokes().stream()
                .limit(AREAS_SHOWN)
                .map(stroke -> Rectangle.of(stroke.area()))
                .toList();
        return json.ok(new Preview(
                plan.tiles(), plan.spared(), shown(selection.sinceMillis()), shown(selection.untilMillis()), areas));
    }

    FullHttpResponse rollBack(Fields fields) {
        long now = System.currentTimeMillis();
        Selection selection = selection(fields, now);
        String description = describe(selection);
        var underWay = desk.carryOut(desk.preview(selection), Desk.ADMIN, now, description);
        LOG.info("By {}: {}.", Stewardship.Steward.OPERATOR.name(), description);
        Desk.Done done = Patience.await(
                underWay, "The rollback is not on disk yet. It will be finished as soon as the server can save.");
        return json.ok(new Restored(done.operation(), done.tiles()));
    }

    private Selection selection(Fields fields, long nowMillis) {
        Long author = fields.has("player") ? author(fields.text("player")) : null;
        Long operation = fields.has("operation") ? operation(fields) : null;
        Area area = fields.areaIfGiven();
        if (author == null && operation == null && area == null) {
            throw ApiException.badRequest("Say what to roll back: a player, an operation or an area (x, y, w, h).");
        }
        // A field that was forgotten must not wipe out everything that was ever built somewhere.
        long since = operation != null && !fields.has("since") ? 0 : fields.time("since", nowMillis);
        long until = fields.has("until") ? fields.time("until", nowMillis) : nowMillis;
        if (since > until) {
            throw ApiException.badRequest("\"since\" is later than \"until\", which is now unless it is given.");
        }
        return new Selection(author, operation, area, since, until);
    }

    private long author(String name) {
        try {
            return Blame.authorCalled(name, store);
        } catch (RefusedException nobody) {
            throw ApiException.notFound(String.valueOf(nobody.getMessage()));
        }
    }

    private long operation(Fields fields) {
        long number = fields.number("operation", 1, Long.MAX_VALUE);
        if (store.operations().withId(number) == null) {
            throw ApiException.notFound("The history has no operation " + number + ".");
        }
        return number;
    }

    private String describe(Selection selection) {
        Long author = selection.author();
        Area area = selection.area();
        String where = area == null ? "" : " in " + Areas.format(area);
        if (selection.operation() != null) {
            return "undo " + selection.operation() + where;
        }
        return "roll back " + (author == null ? "everyone" : Blame.nameOf(author, store)) + where;
    }

    private static String shown(long millis) {
        return Instant.ofEpochMilli(millis).toString();
    }
}
