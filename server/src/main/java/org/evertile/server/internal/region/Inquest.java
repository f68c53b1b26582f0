package org.evertile.server.internal.region;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.evertile.server.internal.mail.Seat;
import org.evertile.server.internal.mail.ToGateway;
import org.evertile.server.internal.mail.ToRegion;
import org.evertile.server.internal.mail.ToStorage;
import org.evertile.server.internal.rules.Rules;

/**
 * Finds out what became of an edit whose answer its author never got, as when a node died. The history has the last
 * word, since the edit may have been made by an earlier tenure.
 */
final class Inquest {
    private static final int REMEMBER_TICKS = 60 * Rules.TICKS_PER_SECOND;

    /** The history was dated by another node's clock. */
    private static final long CLOCK_SLACK_MILLIS = 10 * 60 * 1000;

    private record Request(long account, long number) {}

    private final Tenure tenure;
    private final Journal journal;
    private final Errands errands;

    /** The edits that have been asked about, and when. One that comes only now is too late. */
    private final Map<Request, Long> barred = new HashMap<>();

    private final Set<Request> underWay = new HashSet<>();

    Inquest(Tenure tenure, Journal journal, Errands errands) {
        this.tenure = tenure;
        this.journal = journal;
        this.errands = errands;
    }

    /** Waits its turn behind the edits that have come, and for those to be on disk. */
    void begin(ToRegion.Inquire inquiry) {
        var request = new Request(inquiry.account(), inquiry.request());
        barred.put(request, tenure.tick);
        if (underWay.add(request)) {
            long sinceMillis = tenure.timeMillis - inquiry.ageSeconds() * 1000L - CLOCK_SLACK_MILLIS;
            var question = new ToStorage.Inquire(inquiry, sinceMillis);
            errands.add(List.of(), () -> journal.whenDurable(() -> tenure.post.send(question)));
        }
    }

    void end(ToRegion.Inquired answer) {
        ToRegion.Inquire inquiry = answer.inquiry();
        underWay.remove(new Request(inquiry.account(), inquiry.request()));
        Seat seat = inquiry.seat();
        tenure.post.send(seat.gateway(), new ToGateway.Verdict(seat.session(), inquiry.request(), answer.made()));
    }

    boolean bars(ToRegion.Change change) {
        return !barred.isEmpty()
                && barred.containsKey(new Request(change.author().account(), change.request()));
    }

    void tidy() {
        barred.values().removeIf(tick -> tenure.tick - tick > REMEMBER_TICKS);
    }

    boolean isUnderWay() {
        return !underWay.isEmpty();
    }

    boolean isEmpty() {
        return barred.isEmpty();
    }
}
