package org.evertile.world.internal.store;

import java.sql.SQLException;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;
import org.evertile.world.coordinates.ChunkPos;

/** Works out what a damaged chunk held. No answer is better than a wrong one, so all that can be checked is. */
final class Rebuilding {
    private Rebuilding() {}

    static Image fromHistory(Sql sql, ChunkPos pos, Supplier<byte[]> generated) throws SQLException {
        long lastEdit = Chain.lastEdit(sql, pos);
        Optional<Image> checkpoint = Image.read(sql, "checkpoint", pos);
        if (lastEdit == 0 && checkpoint.isEmpty()) {
            throw new Damage("it cannot be read and has no history");
        }
        Image start = checkpoint.orElseGet(() -> Image.of(pos, 0, generated.get()));
        Optional<Image> remains = Image.read(sql, "chunk", pos);
        var replay = new Replay(start);
        boolean passedRemains = passes(replay, remains);
        for (Chain stretch : new Chain(sql, pos, start.throughEdit(), lastEdit).inStretches()) {
            for (Link link : stretch.oldestFirst()) {
                replay.redo(link);
                passedRemains |= passes(replay, remains);
            }
        }
        if (!passedRemains && remains.filter(Image::isSound).isPresent()) {
            throw new Damage("its history lacks edits that it is known to have had");
        }
        return replay.image();
    }

    /**
     * Edits vouch only for the tiles that they touch. For the rest there is the damaged row: when the replay passes its
     * moment, either its content or its checksum must agree.
     */
    private static boolean passes(Replay replay, Optional<Image> remains) throws Damage {
        if (remains.isEmpty() || remains.get().throughEdit() != replay.throughEdit()) {
            return false;
        }
        Image rebuilt = replay.image();
        if (rebuilt.checksum() != remains.get().checksum()
                && !Arrays.equals(rebuilt.content(), remains.get().content())) {
            throw new Damage("its history does not lead to what was stored");
        }
        return true;
    }
}
