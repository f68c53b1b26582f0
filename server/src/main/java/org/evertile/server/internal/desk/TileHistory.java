package org.evertile.server.internal.desk;

import org.evertile.world.internal.store.Edit;

/**
 * What a rollback makes of one tile on one layer. It is shown the tile's edits, newest first, and takes the selected
 * ones off the top, down to the first that is somebody else's.
 *
 * <p>An earlier rollback is nobody's work. It is passed over, along with the edits that it undid: otherwise a vandal
 * could hide for good under another vandal who has been rolled back.
 */
final class TileHistory {
    private enum Stage {
        /** At the top of what is left. */
        ON_TOP,
        /** Among the edits that an earlier rollback undid. */
        IN_UNDONE,
        /** Below somebody else's work. */
        BURIED
    }

    private static final long NOBODY = Long.MIN_VALUE;

    final int present;
    int restored;

    private Stage stage = Stage.ON_TOP;
    /** What the earlier rollback put back. */
    private int putBack;
    /** Whose edits it undid, once that is known. Their run may have passed through {@link #putBack} more than once. */
    private long undoneAuthor = NOBODY;

    private boolean tookAny;
    private boolean missedAny;

    TileHistory(int present) {
        this.present = present;
        this.restored = present;
    }

    void meet(Edit edit, int before, boolean selected) {
        if (stage == Stage.IN_UNDONE && (undoneAuthor == NOBODY || undoneAuthor == edit.author())) {
            passOver(edit, before);
        } else if (stage != Stage.ON_TOP) {
            stage = Stage.BURIED;
            missedAny |= selected;
        } else if (selected) {
            restored = before;
            tookAny = true;
            undoneAuthor = edit.author() == undoneAuthor ? undoneAuthor : NOBODY;
        } else if (edit.restores()) {
            stage = Stage.IN_UNDONE;
            putBack = edit.after();
            undoneAuthor = NOBODY;
        } else if (edit.author() == undoneAuthor) {
            passOver(edit, before);
        } else {
            stage = Stage.BURIED;
        }
    }

    /** Whether older edits could show that what has been taken was undone before. */
    boolean isInDoubt() {
        return stage != Stage.BURIED && undoneAuthor != NOBODY && restored != putBack;
    }

    boolean isSpared() {
        return missedAny && !tookAny;
    }

    private void passOver(Edit edit, int before) {
        stage = before == putBack ? Stage.ON_TOP : Stage.IN_UNDONE;
        if (stage == Stage.ON_TOP) {
            // What was taken since the rollback may be what it had undone already. If so, its work must stand.
            restored = putBack;
            undoneAuthor = edit.author();
        }
    }
}
