package org.evertile.bench.report;

import java.util.stream.Stream;
import org.evertile.bench.trial.Capacity;
import org.evertile.bench.trial.Run;

/** Whether a target is met, as the table says it. */
final class Verdict {
    static final String YES = "yes";
    static final String NO = "**no**";

    private Verdict() {}

    /** A figure that rests on a run that does not count proves nothing, for or against. */
    static String of(boolean met, Run... basis) {
        return Stream.of(basis)
                .filter(run -> run.flaw().isPresent())
                .map(run -> unknown("`" + run.trial().name() + "` " + run.verdict()))
                .findFirst()
                .orElse(met ? YES : NO);
    }

    static String ofCapacities(Capacity ours, Capacity theirs, double times, int atLeast) {
        if (theirs.players() == 0 || !theirs.isTheServersLimit()) {
            return unknown("Minestom's limit was not found");
        }
        if (ours.players() >= Math.max(times * theirs.players(), atLeast)) {
            return YES;
        }
        return ours.isTheServersLimit() ? NO : unknown("Evertile's limit was not reached");
    }

    private static String unknown(String why) {
        return "**unknown**: " + why;
    }
}
