package org.evertile.world.entity;

import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/** The one weak reference to an entity. It is also its own list node, so a change of cell only relinks it. */
final class Member extends WeakReference<Entity> {
    final long entityId;
    Roll roll;

    @Nullable
    Member previous;

    @Nullable
    Member next;

    Member(Entity entity, Roll roll, ReferenceQueue<Object> collected) {
        super(entity, collected);
        this.entityId = entity.id();
        this.roll = roll;
    }
}
