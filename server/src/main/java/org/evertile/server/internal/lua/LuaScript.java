package org.evertile.server.internal.lua;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.evertile.server.internal.mod.Event;
import org.evertile.server.internal.mod.ModFailure;
import org.evertile.server.internal.mod.PlayerHandle;
import org.evertile.server.internal.mod.Realm;
import org.evertile.server.internal.mod.Script;
import org.evertile.server.internal.mod.Verdict;
import org.evertile.server.internal.rules.RefusedException;
import org.evertile.world.coordinates.TilePos;
import org.jspecify.annotations.Nullable;

/** A mod's state in one region. It hands each event to events.lua. */
final class LuaScript implements Script {
    private static final Set<String> WITHOUT_A_VETO = Set.of("leave", "dug", "placed");

    private final ModFiles files;
    private final Declarations declared;
    private final Realm realm;
    private final Tasks tasks;
    private final Behaviours behaviours;
    private @Nullable Sandbox sandbox;
    private Verdict verdict = Verdict.ALLOW;

    LuaScript(ModFiles files, Declarations declared, Realm realm, Probation probation) {
        this.files = files;
        this.declared = declared;
        this.realm = realm;
        tasks = new Tasks(realm, probation);
        behaviours = new Behaviours(realm, tasks);
    }

    @Override
    public Verdict handle(Event event) {
        if (event instanceof Event.Start) {
            tasks().create(files.origin(), "chores").hurry();
        } else if (event instanceof Event.Think think) {
            tasks();
            behaviours.think(think.entity(), declared.behaviourOf(think.entity().kind()));
        } else if (event instanceof Event.Command command) {
            return command(command);
        } else if (event instanceof Event.Join join) {
            return hooks("join", join.player());
        } else if (event instanceof Event.Leave leave) {
            return hooks("leave", leave.player());
        } else if (event instanceof Event.Chat chat) {
            return hooks("chat", chat.player(), chat.text());
        } else if (event instanceof Event.Enter enter) {
            return hooks("enter", enter.player(), enter.at().x(), enter.at().y());
        } else if (event instanceof Event.Use use) {
            return hooks("use", use.player(), use.at().x(), use.at().y());
        } else if (event instanceof Event.Dig dig) {
            return edit("dig", dig.player(), dig.at(), dig.layer(), dig.tile());
        } else if (event instanceof Event.Place place) {
            return edit("place", place.player(), place.at(), place.layer(), place.tile());
        } else if (event instanceof Event.Dug dug) {
            return edit("dug", dug.player(), dug.at(), dug.layer(), dug.tile());
        } else if (event instanceof Event.Placed placed) {
            return edit("placed", placed.player(), placed.at(), placed.layer(), placed.tile());
        }
        return Verdict.ALLOW;
    }

    @Override
    public void close() {
        if (sandbox != null) {
            sandbox.close();
        }
    }

    private Verdict command(Event.Command command) {
        String name = command.name().substring(1);
        String function = declared.command(name).function();
        if (tasks.restOf(function) > 0) {
            return Verdict.veto("That command is out of order. Try again in a minute.");
        }
        PlayerHandle player = command.player();
        tasks().create(function, "command", name, player.id(), player.name(), command.text(), command.muted())
                .start();
        return Verdict.ALLOW;
    }

    private Verdict edit(String hook, PlayerHandle player, TilePos at, int layer, String tile) {
        return hooks(
                hook,
                player,
                at.x(),
                at.y(),
                tile,
                realm.catalog().schema().layers().get(layer));
    }

    /** Up to the first veto. A failure costs neither a veto that was given before it, nor the next function its say. */
    private Verdict hooks(String hook, PlayerHandle player, Object... details) {
        List<String> functions = declared.hooks().getOrDefault(hook, List.of());
        verdict = Verdict.ALLOW;
        for (int i = 0; i < functions.size() && !verdict.vetoes(); i++) {
            var arguments = new ArrayList<Object>(List.of(hook, i + 1, player.id(), player.name()));
            arguments.addAll(List.of(details));
            try {
                call(functions.get(i), hook, arguments.toArray());
            } catch (ModFailure failure) {
                if (failure.endsScript() && !verdict.vetoes()) {
                    throw failure;
                }
                realm.after(1, () -> {
                    throw failure;
                });
            }
        }
        return verdict;
    }

    private void call(String function, String hook, Object[] arguments) {
        if (tasks.restOf(function) > 0) {
            return;
        }
        if (WITHOUT_A_VETO.contains(hook)) {
            tasks().create(function, "hook", arguments).start();
        } else {
            tasks().create(function, "vetoingHook", arguments).hurry();
        }
    }

    /** Makes the state on first use, so a function that is resting costs not even that. */
    private Tasks tasks() {
        if (sandbox == null) {
            var land = new RealmLand(realm, tasks);
            try {
                sandbox = files.reopen(
                        List.of(ModFiles.printingTo(realm::log)),
                        new TileFunctions(land),
                        new DefinitionFunctions(land),
                        new TimerFunctions(realm, tasks),
                        new StoreFunctions(realm, tasks),
                        new PlayerFunctions(realm),
                        new EntityFunctions(realm, tasks),
                        () -> Map.of("veto", Functions.doing(stack -> verdict = Verdict.veto(stack.text(1)))));
            } catch (RefusedException e) {
                throw ModFailure.stop(String.valueOf(e.getMessage()));
            }
            tasks.runIn(sandbox);
        }
        return tasks;
    }
}
