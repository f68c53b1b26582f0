package org.evertile.server.internal.region;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.evertile.server.internal.mail.ForMods;
import org.evertile.server.internal.mail.Shelf;
import org.evertile.server.internal.mail.Volume;
import org.evertile.server.internal.mod.Table;
import org.evertile.server.internal.rules.Plurals;
import org.evertile.server.internal.rules.RefusedException;
import org.evertile.server.internal.rules.Rules;
import org.jspecify.annotations.Nullable;

/**
 * Scripts' atomic changes of shared and chunk tables. A table that is not at hand is borrowed from its owner (see
 * {@link Lending}), and all the changes that have gathered for it are made in that one turn.
 */
final class Updates {
    static final String DAMAGED = "that table could not be read from storage. The server's log says why.";

    private static final int REPEAT_TICKS = Rules.TICKS_PER_SECOND;
    private static final int MAX_WAITING = 16_384;

    /** One turn is one piece of work on the agenda, so it has a budget of its own. */
    private static final long TURN_NANOS = 5_000_000;

    record Update(Guest guest, Function<byte[], byte @Nullable []> change, Consumer<@Nullable String> done) {}

    private record Made(Update update, @Nullable String failure) {}

    private static final class Loan {
        final Deque<Update> waiting = new ArrayDeque<>();
        final List<Made> made = new ArrayList<>();
        ForMods.Borrow borrow;

        /** What is repeated until it is answered; null while the table is here. */
        @Nullable
        ForMods asking;

        long askedTick;

        Loan(ForMods.Borrow borrow) {
            this.borrow = borrow;
        }
    }

    private final Tenure tenure;
    private final Shelves shelves;
    private final Lending lending;
    private final Agenda agenda;

    /** For the updates that are made at once. Those past it take their turn like another region's. */
    private final Budget budget;

    private final Map<Title, Loan> loans = new LinkedHashMap<>();
    private int count;

    Updates(Tenure tenure, Shelves shelves, Lending lending, Agenda agenda) {
        this.tenure = tenure;
        this.shelves = shelves;
        this.lending = lending;
        this.agenda = agenda;
        this.budget = new Budget(tenure);
    }

    static byte[] checked(byte[] table) {
        if (table.length > Table.MAX_BYTES) {
            throw new RefusedException("that table takes %s, and the limit is %s. Keep less in it."
                    .formatted(Plurals.of(table.length, "byte"), Plurals.of(Table.MAX_BYTES, "byte")));
        }
        return table.clone();
    }

    void add(Shelf shelf, Update update) {
        var title = new Title(shelf, update.guest().mod.name());
        Shelves.Stock stock = shelves.owns(shelf) ? shelves.need(shelf) : null;
        if (stock != null
                && !budget.isSpent()
                && !stock.isDamaged
                && !loans.containsKey(title)
                && !lending.isPromised(shelf, title.mod())) {
            budget.charge(() -> makeAtOnce(title, stock, update));
            return;
        }
        if (count >= MAX_WAITING) {
            throw new RefusedException("too many updates are waiting for their tables. Make fewer, larger ones.");
        }
        count++;
        update.guest().updates++;
        loans.computeIfAbsent(title, this::begin).waiting.add(update);
    }

    void lent(ForMods.Lend lend) {
        Loan loan = loans.get(new Title(lend.shelf(), lend.mod()));
        if (loan != null
                && loan.asking instanceof ForMods.Borrow
                && loan.borrow.ticket().equals(lend.ticket())) {
            loan.asking = null;
            agenda.soon(() -> takeTurn(loan, lend));
        }
    }

    void settled(ForMods.Settled settled) {
        var title = new Title(settled.shelf(), settled.mod());
        Loan loan = loans.get(title);
        if (loan == null || !loan.borrow.ticket().equals(settled.ticket())) {
            return;
        }
        if (settled.taken()) {
            count -= loan.made.size();
            loan.made.forEach(this::finish);
        } else {
            for (int i = loan.made.size() - 1; i >= 0; i--) {
                loan.waiting.addFirst(loan.made.get(i).update());
            }
        }
        loan.made.clear();
        if (loan.waiting.isEmpty()) {
            loans.remove(title);
        } else {
            loan.borrow = borrowOf(title, !settled.taken());
            ask(loan, loan.borrow);
        }
    }

    void repeat() {
        for (Loan loan : loans.values()) {
            if (loan.asking != null && tenure.tick - loan.askedTick >= REPEAT_TICKS) {
                ask(loan, loan.asking);
            }
        }
    }

    boolean isEmpty() {
        return loans.isEmpty();
    }

    private void makeAtOnce(Title title, Shelves.Stock stock, Update update) {
        Volume before = stock.volume(title.mod());
        byte[] bytes = update.change().apply(before.bytes());
        if (stock.volume(title.mod()).version() != before.version()) {
            throw new RefusedException("a table cannot be updated from within its own update.");
        }
        if (bytes != null && !Arrays.equals(bytes, before.bytes())) {
            shelves.put(title.shelf(), before.next(checked(bytes)));
        }
        update.done().accept(null);
    }

    private void takeTurn(Loan loan, ForMods.Lend lend) {
        byte[][] table = {lend.bytes()};
        long start = tenure.mods.nanos();
        int left = loan.waiting.size();
        do {
            Update update = loan.waiting.remove();
            loan.made.add(new Made(update, lend.bytes() == null ? DAMAGED : make(update, table)));
        } while (--left > 0 && tenure.mods.nanos() - start < TURN_NANOS);
        ask(
                loan,
                new ForMods.Return(loan.borrow, lend.base(), Arrays.equals(table[0], lend.bytes()) ? null : table[0]));
    }

    /** Returns why it came to nothing, or null. */
    private static @Nullable String make(Update update, byte[][] table) {
        boolean worked = update.guest().call(() -> {
            byte[] bytes = update.change().apply(table[0]);
            table[0] = bytes == null ? table[0] : checked(bytes);
        });
        return worked ? null : "the change failed, so the table is as it was.";
    }

    private void finish(Made made) {
        Update update = made.update();
        agenda.soon(() -> {
            update.guest().updates--;
            update.guest().call(() -> update.done().accept(made.failure()));
        });
    }

    private Loan begin(Title title) {
        var loan = new Loan(borrowOf(title, false));
        ask(loan, loan.borrow);
        return loan;
    }

    private ForMods.Borrow borrowOf(Title title, boolean insists) {
        return new ForMods.Borrow(tenure.pos, tenure.nextTicket(), title.shelf(), title.mod(), insists);
    }

    private void ask(Loan loan, ForMods question) {
        loan.asking = question;
        loan.askedTick = tenure.tick;
        tenure.post.send(loan.borrow.shelf().owner(), question);
    }
}
