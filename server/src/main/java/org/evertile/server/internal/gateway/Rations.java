package org.evertile.server.internal.gateway;

import org.evertile.server.internal.rules.Allowance;
import org.evertile.server.internal.settings.Settings;

/** How much of each costly thing one player may ask for. docs/limits.md lists them. */
final class Rations {
    private static final Allowance.Rate LINES = new Allowance.Rate(8, 1, 1);
    private static final Allowance.Rate COMPLETIONS = new Allowance.Rate(20, 10, 1);
    /** A jump can have a whole view generated. Walking takes in one row of it in 16 seconds. */
    private static final Allowance.Rate JUMPS = new Allowance.Rate(5, 1, 3);

    private static final int EDIT_SECONDS_AT_ONCE = 3;
    private static final int VIEWS_AT_ONCE = 6;
    private static final int SECONDS_PER_VIEW = 5;

    final Allowance lines = new Allowance(LINES);
    final Allowance completions = new Allowance(COMPLETIONS);
    final Allowance jumps = new Allowance(JUMPS);
    final Allowance edits;
    /** Chunks that the client asks to be sent again. */
    final Allowance repeats;

    final int chunksInView;

    Rations(Settings settings) {
        int editsPerSecond = settings.limits().editsPerSecond();
        int across = 2 * settings.view().chunkRadius() + 1;
        chunksInView = across * across;
        edits = new Allowance(new Allowance.Rate(EDIT_SECONDS_AT_ONCE * editsPerSecond, editsPerSecond, 1));
        repeats = new Allowance(new Allowance.Rate(VIEWS_AT_ONCE * chunksInView, chunksInView, SECONDS_PER_VIEW));
    }
}
