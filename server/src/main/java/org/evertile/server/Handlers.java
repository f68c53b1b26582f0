package org.evertile.server;

import static java.util.stream.Collectors.groupingBy;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.evertile.server.internal.mod.Event.Chat;
import org.evertile.server.internal.mod.Event.Dig;
import org.evertile.server.internal.mod.Event.Dug;
import org.evertile.server.internal.mod.Event.Enter;
import org.evertile.server.internal.mod.Event.Join;
import org.evertile.server.internal.mod.Event.Leave;
import org.evertile.server.internal.mod.Event.Place;
import org.evertile.server.internal.mod.Event.Placed;
import org.evertile.server.internal.mod.Event.Use;
import org.evertile.server.internal.mod.Hook;
import org.evertile.server.internal.mod.Mod;
import org.evertile.server.internal.mod.PlayerHandle;
import org.evertile.server.internal.mod.Realm;
import org.evertile.server.internal.mod.Script;
import org.evertile.server.internal.mod.Verdict;
import org.evertile.world.coordinates.TilePos;

/** A program's handlers, as one mod. */
final class Handlers implements Mod {
    private static final Map<Class<? extends Event>, Hook> HOOKS = Map.of(
            Event.Join.class,
            Hook.JOIN,
            Event.Leave.class,
            Hook.LEAVE,
            Event.Chat.class,
            Hook.CHAT,
            Event.Enter.class,
            Hook.ENTER,
            Event.Use.class,
            Hook.USE,
            Event.Dig.class,
            Hook.DIG,
            Event.Place.class,
            Hook.PLACE,
            Event.Dug.class,
            Hook.DUG,
            Event.Placed.class,
            Hook.PLACED);

    record Handler<E extends Event>(Class<E> kind, Consumer<? super E> action) {
        Handler {
            if (!HOOKS.containsKey(kind)) {
                throw new IllegalArgumentException(
                        kind.getSimpleName() + " stands for several kinds of event. Add the handler for each one.");
            }
        }

        void handle(Event event) {
            action.accept(kind.cast(event));
        }
    }

    private final Map<Hook, List<Handler<?>>> byHook;

    Handlers(List<Handler<?>> handlers) {
        byHook = Map.copyOf(handlers.stream().collect(groupingBy(handler -> HOOKS.get(handler.kind()))));
    }

    /** No folder of a Lua mod can have this name. */
    @Override
    public String name() {
        return "(java)";
    }

    @Override
    public Set<Hook> hooks() {
        return byHook.keySet();
    }

    @Override
    public Script open(Realm realm) {
        var region = new InRegion(realm, new Backlog(realm));
        return event -> {
            if (event instanceof Join join) {
                return region.ask(Hook.JOIN, join.player(), Event.Join::new);
            } else if (event instanceof Leave leave) {
                return region.ask(Hook.LEAVE, leave.player(), Event.Leave::new);
            } else if (event instanceof Chat chat) {
                return region.ask(Hook.CHAT, chat.player(), turn -> new Event.Chat(turn, chat.text()));
            } else if (event instanceof Enter enter) {
                return region.ask(Hook.ENTER, enter.player(), turn -> new Event.Enter(turn, enter.at()));
            } else if (event instanceof Use use) {
                return region.ask(Hook.USE, use.player(), turn -> new Event.Use(turn, use.at()));
            } else if (event instanceof Dig dig) {
                String layer = region.nameOf(dig.layer());
                return region.ask(Hook.DIG, dig.player(), turn -> new Event.Dig(turn, dig.at(), layer, dig.tile()));
            } else if (event instanceof Place put) {
                String layer = region.nameOf(put.layer());
                return region.ask(Hook.PLACE, put.player(), turn -> new Event.Place(turn, put.at(), layer, put.tile()));
            } else if (event instanceof Dug dug) {
                String layer = region.nameOf(dug.layer());
                return region.ask(Hook.DUG, dug.player(), turn -> new Event.Dug(turn, dug.at(), layer, dug.tile()));
            } else if (event instanceof Placed put) {
                String layer = region.nameOf(put.layer());
                return region.ask(
                        Hook.PLACED, put.player(), turn -> new Event.Placed(turn, put.at(), layer, put.tile()));
            }
            return Verdict.ALLOW;
        };
    }

    private final class InRegion {
        private final Realm realm;
        private final Backlog backlog;

        InRegion(Realm realm, Backlog backlog) {
            this.realm = realm;
            this.backlog = backlog;
        }

        String nameOf(int layer) {
            return realm.catalog().schema().layers().get(layer);
        }

        Verdict ask(Hook hook, PlayerHandle player, Function<Turn, Event> eventFor) {
            // Before a handler can teleport them: this is where the land is at hand.
            TilePos stood = player.position().tile();
            for (Handler<?> handler : byHook.getOrDefault(hook, List.of())) {
                var turn = new Turn(realm, backlog, player, stood);
                try {
                    Verdict verdict = turn.take(() -> handler.handle(eventFor.apply(turn)));
                    if (verdict.vetoes()) {
                        return verdict;
                    }
                } catch (Throwable e) {
                    report(e);
                }
            }
            return Verdict.ALLOW;
        }

        /** The region logs what a mod throws, and stems a flood. Thrown here, it would cost the later handlers their turn. */
        private void report(Throwable failure) {
            realm.after(1, () -> {
                throw new IllegalStateException("A handler threw " + failure, failure);
            });
        }
    }
}
