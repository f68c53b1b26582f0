package org.evertile.server.internal.region;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.evertile.protocol.message.GoodbyeReason;
import org.evertile.server.internal.mail.ForMods;
import org.evertile.server.internal.mail.Intent;
import org.evertile.server.internal.mail.Seat;
import org.evertile.server.internal.mail.Shelf;
import org.evertile.server.internal.mail.ToRoster;
import org.evertile.server.internal.mail.Volume;
import org.evertile.server.internal.mod.Event;
import org.evertile.server.internal.mod.Hook;
import org.evertile.server.internal.mod.Mod;
import org.evertile.server.internal.mod.PlayerHandle;
import org.evertile.server.internal.mod.Verdict;
import org.evertile.server.internal.rules.EntityIds;
import org.evertile.server.internal.rules.Rules;
import org.evertile.world.coordinates.Area;
import org.evertile.world.coordinates.ChunkPos;
import org.evertile.world.coordinates.TilePos;
import org.evertile.world.internal.store.Role;
import org.evertile.world.tile.Palette;
import org.jspecify.annotations.Nullable;

/** Puts what players do to the mods, and carries out their verdicts. */
final class Hooks {
    /** Three seconds of walking beyond what an event needs, so that nobody has to wait for it. */
    private static final int PREPARED_TILES = Event.NEAR_TILES + 12;

    /** One who pushes against a tile that is closed to them is asked about this often. */
    private static final int VERDICT_TICKS = Rules.TICKS_PER_SECOND;

    private final Facilities region;
    private final Tenure tenure;
    private final Scripts scripts;
    private final Budget budget;

    Hooks(Facilities region, Scripts scripts) {
        this.region = region;
        this.tenure = region.tenure();
        this.scripts = scripts;
        this.budget = new Budget(tenure);
    }

    /** Sends for what the player's next events will need. */
    void prepare(Player player) {
        if (!tenure.mods.isEmpty()) {
            need(player, PREPARED_TILES);
        }
    }

    /** Whether the mods can be asked about the player now. They may be asked only then. */
    boolean isReady(Player player) {
        return hasTime() && (tenure.mods.isEmpty() || need(player, Event.NEAR_TILES));
    }

    boolean hasTime() {
        return !budget.isSpent() && !tenure.isDraining;
    }

    void take(ForMods.Fetched fetched) {
        Player player = region.players().get(EntityIds.ofPlayer(fetched.shelf().x()));
        if (player != null && player.visit.tables == null && player.visit.areTablesAsked) {
            player.visit.tables = fetched.volumes();
            player.visit.areTablesDamaged = fetched.damaged();
        }
    }

    /** Returns false if the player has been sent away. */
    boolean join(Player player) {
        Verdict verdict = ask(Hook.JOIN, player, Event.Join::new);
        if (verdict.vetoes()) {
            tenure.post.dismiss(
                    player.identity.seat(), GoodbyeReason.VETOED, reason(verdict, "You cannot join just now."));
        }
        return !verdict.vetoes();
    }

    /** Needs only the player's tables, and does nothing without them. */
    void leave(Player player) {
        if (player.visit.tables == null) {
            return;
        }
        inform(Hook.LEAVE, player, Event.Leave::new);
    }

    void edited(Player player, Intent.Edited edit) {
        String name = nameOf(edit.tile());
        if (edit.dug()) {
            inform(Hook.DUG, player, handle -> new Event.Dug(handle, edit.at(), edit.layer(), name));
        } else {
            inform(Hook.PLACED, player, handle -> new Event.Placed(handle, edit.at(), edit.layer(), name));
        }
    }

    /**
     * Reports a player as gone once their tables are on disk, where their next login will look. They are saved once more,
     * since the region that last changed them may not have got that far.
     */
    void afterSaving(Player player, Runnable report) {
        List<Volume> tables = player.visit.tables;
        if (tables != null && player.visit.haveTablesChanged) {
            tables.forEach(table -> region.journal().shelve(Shelf.ofPlayer(player.account), table));
            region.journal().whenDurable(report);
        } else {
            report.run();
        }
    }

    void say(Player player, String line) {
        Verdict verdict = ask(Hook.CHAT, player, handle -> new Event.Chat(handle, line));
        if (verdict.vetoes()) {
            explain(player, verdict);
        } else {
            tenure.post.send(new ToRoster.Said(player.identity.seat(), line));
        }
    }

    void obey(Player player, Intent.Command typed) {
        Mod mod = tenure.mods.withCommand(typed.name());
        Seat seat = player.identity.seat();
        if (mod == null || !mayUse(mod, typed.name(), player.visit.role)) {
            tenure.post.tell(seat, "That command has just been taken away. See /help.");
            return;
        }
        budget.charge(() -> {
            Verdict verdict = scripts.tell(
                    mod,
                    guest -> new Event.Command(
                            gripOn(player, guest), typed.name(), typed.words(), typed.text(), typed.muted()));
            explain(
                    player,
                    verdict == null ? Verdict.veto("That command failed. The server's log says why.") : verdict);
        });
    }

    /** Why the player may not use the tile, or null once they have. */
    @Nullable
    String use(Player player, TilePos at) {
        return objection(ask(Hook.USE, player, handle -> new Event.Use(handle, at, tilesAt(at))));
    }

    /** Why the edit may not be made, or null if it may. */
    @Nullable
    String edit(Player player, TilePos at, int layer, int tile) {
        boolean digs = tile == Palette.EMPTY;
        String name = nameOf(digs ? region.canvas().tile(at.x(), at.y(), layer) : tile);
        return objection(
                digs
                        ? ask(Hook.DIG, player, handle -> new Event.Dig(handle, at, layer, name))
                        : ask(Hook.PLACE, player, handle -> new Event.Place(handle, at, layer, name)));
    }

    /** Asks whether the player may walk onto a tile next to theirs, and notes the answer in their visit. */
    void judgeEntry(Player player, TilePos at) {
        Verdict verdict = ask(Hook.ENTER, player, handle -> new Event.Enter(handle, at, tilesAt(at)));
        player.visit.judged = at;
        player.visit.mayEnterJudged = !verdict.vetoes();
        player.visit.judgedUntil = tenure.tick + VERDICT_TICKS;
        explain(player, verdict);
    }

    private boolean need(Player player, int radius) {
        Visit visit = player.visit;
        if (visit.tables == null && !visit.areTablesAsked) {
            visit.areTablesAsked = true;
            tenure.fetch(Shelf.ofPlayer(player.account));
        }
        Area around = Rules.around(player.position().tile(), radius);
        boolean ready = region.land().need(around);
        ready &= region.shelves().need(Shelf.WORLD) != null;
        for (ChunkPos chunk : around.chunks()) {
            ready &= region.shelves().need(Shelf.of(chunk)) != null;
        }
        return ready && visit.tables != null;
    }

    private Verdict ask(Hook hook, Player player, Function<PlayerHandle, Event> event) {
        Verdict[] verdict = {Verdict.ALLOW};
        budget.charge(() -> verdict[0] = scripts.ask(hook, guest -> event.apply(gripOn(player, guest))));
        return verdict[0];
    }

    /** For what has happened already, and so has no veto. */
    private void inform(Hook hook, Player player, Function<PlayerHandle, Event> event) {
        for (Mod mod : tenure.mods.hearing(hook)) {
            budget.charge(() -> scripts.tell(mod, guest -> event.apply(gripOn(player, guest))));
        }
    }

    private PlayerHandle gripOn(Player player, Guest guest) {
        return new PlayerGrip(guest, region, player.identity);
    }

    private List<String> tilesAt(TilePos at) {

        return IntStream.range(0, tenure.catalog.layerCount())
                .map(layer -> region.canvas().tile(at.x(), at.y(), layer))
                .mapToObj(this::nameOf)
                .toList();
    }

    /** Another node may have given the id out a moment ago. */
    private String nameOf(int tile) {
        Palette palette = tenure.catalog.schema().palette();
        return tile < palette.size() ? palette.name(tile) : "unknown";
    }

    private void explain(Player player, Verdict verdict) {
        if (verdict.vetoes() && !verdict.reason().isEmpty()) {
            tenure.post.tell(player.identity.seat(), Addressee.shortened(verdict.reason()));
        }
    }

    private static @Nullable String objection(Verdict verdict) {
        return verdict.vetoes() ? reason(verdict, "You cannot do that here.") : null;
    }

    private static String reason(Verdict verdict, String ifNone) {
        return verdict.reason().isEmpty() ? ifNone : Addressee.shortened(verdict.reason());
    }

    private static boolean mayUse(Mod mod, String name, Role role) {
        return mod.commands().stream().anyMatch(command -> command.name().equals(name) && role.atLeast(command.role()));
    }
}
