package org.evertile.server.internal.region;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.evertile.server.internal.mail.ForMods;
import org.evertile.server.internal.mail.RegionPos;
import org.evertile.server.internal.mail.Shelf;
import org.evertile.server.internal.mail.Version;
import org.evertile.server.internal.mail.Volume;
import org.evertile.server.internal.rules.Rules;
import org.jspecify.annotations.Nullable;

/**
 * The owner's end of an update from another region. A table is lent to one region at a time, in the order asked, so
 * that they do not undo each other's work. The loan is only a courtesy: what counts is that the table is unchanged when
 * it comes back.
 */
final class Lending {
    private static final int LOAN_TICKS = Rules.TICKS_PER_SECOND;

    /** One for each borrower, since each has one loan of a table at a time. */
    private static final int STAMPS_KEPT = 64;

    private static final class Line {
        final Map<RegionPos, ForMods.Borrow> waiting = new LinkedHashMap<>();
        final List<ForMods.Return> returns = new ArrayList<>();
        ForMods.@Nullable Borrow lent;
        long lentTick;
    }

    private final Tenure tenure;
    private final Shelves shelves;
    private final Journal journal;
    private final Map<Title, Line> lines = new LinkedHashMap<>();

    Lending(Tenure tenure, Shelves shelves, Journal journal) {
        this.tenure = tenure;
        this.shelves = shelves;
        this.journal = journal;
    }

    void borrow(ForMods.Borrow borrow) {
        lineOf(borrow).waiting.put(borrow.from(), borrow);
    }

    void giveBack(ForMods.Return given) {
        List<ForMods.Return> returns = lineOf(given.loan()).returns;
        returns.removeIf(earlier -> earlier.loan().equals(given.loan()));
        returns.add(given);
    }

    /** Whether the owner's own scripts must wait their turn too, or they might keep a borrower out for ever. */
    boolean isPromised(Shelf shelf, String mod) {
        Line line = lines.get(new Title(shelf, mod));
        return line != null && line.lent != null && line.lent.insists();
    }

    void step() {
        lines.entrySet().removeIf(entry -> serve(entry.getKey(), entry.getValue()));
    }

    boolean isEmpty() {
        return lines.isEmpty();
    }

    /** Returns whether the line is empty. */
    private boolean serve(Title title, Line line) {
        Shelves.Stock stock = shelves.need(title.shelf());
        if (stock == null) {
            return false;
        }
        for (ForMods.Return given : line.returns) {
            settle(given, stock);
            line.waiting.remove(given.loan().from(), given.loan());
            line.lent = given.loan().equals(line.lent) ? null : line.lent;
        }
        line.returns.clear();
        if (line.lent == null || tenure.tick - line.lentTick > LOAN_TICKS) {
            lendToNext(line, stock);
        }
        return line.lent == null;
    }

    private void lendToNext(Line line, Shelves.Stock stock) {
        line.lent = line.waiting.values().stream().findFirst().orElse(null);
        ForMods.Borrow next = line.lent;
        if (next != null) {
            line.waiting.remove(next.from());
            line.lentTick = tenure.tick;
            Volume volume = stock.volume(next.mod());
            byte[] bytes = stock.isDamaged ? null : volume.bytes();
            tenure.post.send(
                    next.from(), new ForMods.Lend(next.ticket(), next.shelf(), next.mod(), baseOf(volume), bytes));
        }
    }

    private void settle(ForMods.Return given, Shelves.Stock stock) {
        ForMods.Borrow loan = given.loan();
        Volume volume = stock.volume(loan.mod());
        byte[] bytes = given.bytes();
        boolean isRepeat = volume.stamps().contains(loan.ticket());
        boolean isCurrent = given.base().equals(baseOf(volume));
        if (isCurrent && !isRepeat && bytes != null) {
            shelves.put(
                    loan.shelf(),
                    volume.next(bytes)
                            .stamped(
                                    loan.ticket(),
                                    earlier -> earlier.epoch() == loan.ticket().epoch(),
                                    STAMPS_KEPT));
        }
        var settled = new ForMods.Settled(loan.ticket(), loan.shelf(), loan.mod(), isRepeat || isCurrent);
        if (settled.taken() && bytes != null) {
            journal.whenDurable(() -> tenure.post.send(loan.from(), settled));
        } else {
            tenure.post.send(loan.from(), settled);
        }
    }

    // With the epoch, since a version that was lost in a crash is given out again.
    private Version baseOf(Volume volume) {
        return new Version(tenure.epoch, volume.version());
    }

    private Line lineOf(ForMods.Borrow borrow) {
        return lines.computeIfAbsent(new Title(borrow.shelf(), borrow.mod()), title -> new Line());
    }
}
