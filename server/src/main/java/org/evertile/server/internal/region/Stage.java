package org.evertile.server.internal.region;

import java.util.ArrayList;
import java.util.List;
import org.evertile.protocol.message.Course;
import org.evertile.protocol.message.ServerMessage;
import org.evertile.protocol.message.Sighting;
import org.evertile.server.internal.mail.Topic;
import org.evertile.world.entity.CellWatch;

/** A watched cell: what has happened in it this tick, and who is to be told. */
final class Stage {
    /** A player who has been handed over, still shown here so that nobody sees a gap. */
    private record Afterimage(Sighting sighting, long tick) {
        Sighting at(long now) {
            Course was = sighting.course();
            int elapsed = (int) (now - tick);
            var is = new Course(
                    was.entity(), was.x() + was.vx() * elapsed, was.y() + was.vy() * elapsed, was.vx(), was.vy());
            return new Sighting(is, sighting.kind(), sighting.name());
        }
    }

    final Publisher publisher;
    final List<Long> departures = new ArrayList<>(0);
    final List<Sighting> arrivals = new ArrayList<>(0);
    final List<Course> courses = new ArrayList<>(0);

    /** Whether the stage is among those that will publish this tick. */
    boolean isStirred;

    private final Topic topic;
    private final CellWatch watch;
    private final List<Afterimage> afterimages = new ArrayList<>(0);

    Stage(Topic topic, CellWatch watch, Tenure tenure) {
        this.topic = topic;
        this.watch = watch;
        this.publisher = new Publisher(topic, tenure);
    }

    void addAfterimage(Body body, long tick) {
        afterimages.add(new Afterimage(body.sighting(), tick));
    }

    void dropAfterimage(long entity) {
        if (afterimages.removeIf(image -> image.sighting().course().entity() == entity)) {
            departures.add(entity);
        }
    }

    void publish(long tick) {
        if (!departures.isEmpty() || !arrivals.isEmpty() || !courses.isEmpty()) {
            publisher.publishDelta(new ServerMessage.CellDelta(topic.x(), topic.y(), departures, arrivals, courses));
            departures.clear();
            arrivals.clear();
            courses.clear();
        }
        if (publisher.owesSnapshot()) {
            var sightings = new ArrayList<Sighting>();
            watch.cell().forEach(entity -> sightings.add(((Body) entity).sighting()));
            afterimages.forEach(image -> sightings.add(image.at(tick)));
            publisher.publishSnapshot(new ServerMessage.CellSnapshot(topic.x(), topic.y(), sightings), 0, null);
        }
        isStirred = false;
    }

    void close() {
        watch.close();
    }
}
