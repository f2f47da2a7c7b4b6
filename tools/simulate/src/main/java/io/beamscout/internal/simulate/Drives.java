package io.beamscout.internal.simulate;

import io.beamscout.internal.survey.Handset;
import io.beamscout.internal.survey.Survey;
import io.beamscout.internal.weights.Position;
import io.beamscout.internal.weights.Require;
import io.beamscout.internal.weights.Shape;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Users who move through a scene and measure every beam at each occasion. They are numbered from 1; the
 * odd walk and the even drive. Each has random numbers of its own, so a short run is the start of a long one.
 *
 * @param durationS a drive ends after this long, if it has not left coverage
 */
public record Drives(
        Scene scene, int count, double intervalS, double durationS, Shape array, Receiver receiver, long seed) {
    /** In a log, this many users set out in the time that the longest drive takes. */
    private static final int STARTS_IN_A_DURATION = 30;

    /** A log is made so many occasions at a time, which bounds its memory. */
    private static final int WINDOW = 128;

    private record Occasion(int user, int number, Position position, Channel channel, float[] sweepDb) {}

    public Drives {
        Require.within("the interval in seconds", intervalS, 1e-4, 60);
        Require.within("a drive's duration in seconds", durationS, intervalS, 3600);
    }

    /** Returns the most occasions that one drive can have. */
    public int mostOccasions() {
        return (int) Math.ceil(durationS / intervalS - 1e-6);
    }

    /** Returns a survey with a group for each drive, whose time starts at 0. */
    public Simulation simulate() {
        SplittableRandom random = new SplittableRandom(seed);
        List<Recorder> recorders = IntStream.rangeClosed(1, count)
                .mapToObj(user -> new Recorder(user, random.split()))
                .toList();
        List<Occasion> rows = recorders.parallelStream()
                .flatMap(recorder -> recorder.until(mostOccasions(), Function.identity()).stream())
                .toList();
        Survey survey = new Survey(
                rows.stream().map(Occasion::sweepDb).toArray(float[][]::new),
                rows.stream().mapToDouble(row -> row.position.x()).toArray(),
                rows.stream().mapToDouble(row -> row.position.y()).toArray(),
                rows.stream().mapToInt(Occasion::user).toArray(),
                rows.stream().mapToDouble(row -> timeS(row.number)).toArray());
        return new Simulation(
                survey, new Truth(receiver, rows.stream().map(Occasion::channel).toList()));
    }

    /**
     * Logs the same drives in order of time, with users setting out one after another.
     *
     * @param progress takes the number of users who have finished
     */
    public void log(LogWriter log, int reported, IntConsumer progress) throws IOException {
        SplittableRandom random = new SplittableRandom(seed);
        List<Recorder> moving = new ArrayList<>();
        int started = 0;
        for (long end = WINDOW; started < count || !moving.isEmpty(); end += WINDOW) {
            while (started < count && start(started + 1) < end) {
                moving.add(new Recorder(++started, random.split()));
            }
            for (LoggedReport report : reportsUntil(end, moving, reported)) {
                log.write(report);
            }
            moving.removeIf(recorder -> recorder.ended);
            progress.accept(started - moving.size());
        }
    }

    private List<LoggedReport> reportsUntil(long end, List<Recorder> moving, int reported) {
        return moving.parallelStream()
                .flatMap(recorder -> {
                    Handset handset = new Handset(reported, 0);
                    return recorder.until(end - start(recorder.user), occasion -> report(occasion, handset)).stream();
                })
                .sorted(Comparator.comparingDouble(LoggedReport::timeS))
                .toList();
    }

    private LoggedReport report(Occasion occasion, Handset handset) {
        return LoggedReport.of(
                timeS(start(occasion.user) + occasion.number),
                occasion.user,
                occasion.position.x(),
                occasion.position.y(),
                handset,
                occasion.sweepDb);
    }

    private long start(int user) {
        return (user - 1L) * Math.ceilDiv(mostOccasions(), STARTS_IN_A_DURATION);
    }

    /** Rounds to nanoseconds, so that three tenths are written as 0.3. */
    private double timeS(long occasions) {
        return Math.rint(occasions * intervalS * 1e9) / 1e9;
    }

    /** Measures one drive, a stretch at a time. */
    private final class Recorder {
        private final int user;
        private final SplittableRandom noise;
        private final SplittableRandom course;
        private @Nullable Drive drive;
        private int next;
        private boolean ended;

        Recorder(int user, SplittableRandom random) {
            this.user = user;
            noise = random.split();
            course = random.split();
        }

        <T> List<T> until(long end, Function<Occasion, T> keep) {
            if (drive == null) { // here and not in the constructor, so that all cores share the search for a route
                drive = new Drive(scene, user % 2 == 1 ? Gait.WALK : Gait.DRIVE, durationS, course);
            }
            List<T> kept = new ArrayList<>();
            while (!ended && next < end) {
                User now = drive.at(timeS(next));
                if (now != null) {
                    Channel channel = Channel.of(array.horizontal(), array.vertical(), now.rays());
                    Position position = drive.reportedPosition(now, timeS(next), receiver);
                    kept.add(keep.apply(new Occasion(user, next, position, channel, receiver.sweep(channel, noise))));
                }
                ended = now == null || ++next == mostOccasions();
            }
            return kept;
        }
    }
}
