package org.evertile.world.entity;

import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The matrix's weak reference to a cell, with the list of the cell's members.
 *
 * <p>The list is here and not in the cell because the collector reports only references that are themselves reachable.
 * A forgotten entity that is alone dies together with its cell, and a list in the cell would take the news with it.
 */
final class Roll extends WeakReference<Cell> {
    final CellMatrix matrix;
    final long key;
    int size;
    int watches;
    private @Nullable Member first;

    Roll(Cell cell, long key, CellMatrix matrix, ReferenceQueue<Object> collected) {
        super(cell, collected);
        this.matrix = matrix;
        this.key = key;
    }

    void link(Member member) {
        member.roll = this;
        member.previous = null;
        member.next = first;
        if (first != null) {
            first.previous = member;
        }
        first = member;
        size++;
    }

    void unlink(Member member) {
        if (member.previous == null) {
            first = member.next;
        } else {
            member.previous.next = member.next;
        }
        if (member.next != null) {
            member.next.previous = member.previous;
        }
        size--;
    }

    void addLivingTo(List<Entity> entities) {
        for (Member member = first; member != null; member = member.next) {
            Entity entity = member.get();
            if (entity != null) {
                entities.add(entity);
            }
        }
    }
}
