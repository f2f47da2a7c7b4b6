package io.beamscout.internal.demo;

import io.beamscout.engine.BeamEngine;
import io.beamscout.engine.BeamSearch;
import io.beamscout.internal.evaluate.Lineup;
import io.beamscout.internal.evaluate.Track;
import io.beamscout.internal.survey.Survey;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntConsumer;

/** The median time of each scheme's whole decision on this machine, by its row's name. */
public record Pace(Map<String, Duration> medians) {
    private static final int MOST_DECISIONS = 5000;
    private static final Duration TIME_A_SCHEME = Duration.ofMillis(600);

    /** Serves one user at a time, with reports that arrive at once. */
    public static Pace measure(BeamEngine engine, Lineup lineup, Survey users, Settling settling) {
        Map<String, Duration> medians = new HashMap<>();
        settling.await(
                engine, lineup.entries().stream().map(Lineup.Entry::scheme).toList(), users);
        for (Lineup.Entry entry : lineup.entries()) {
            BeamSearch search = engine.newSearch(entry.scheme());
            medians.put(entry.name(), median(user -> users.replay(search, user % users.rows())));
        }
        return new Pace(medians);
    }

    /** Times a tracker's step, with one user who goes along the drives. */
    public static Pace ofTracking(BeamEngine engine, Survey drives, Settling settling) {
        MovingUsers user = new MovingUsers(engine, drives, 1);
        settling.await(user);
        return new Pace(Map.of(Track.NAME, median(occasion -> user.step())));
    }

    /** Returns how many users the slowest scheme serves in a time, from 1 to {@code most}. */
    public int usersIn(Duration time, int most) {
        return Math.clamp(time.dividedBy(Collections.max(medians.values())), 1, most);
    }

    /** Writes a contender's time for a table. */
    public String cell(String name) {
        Duration median = medians.get(name);
        return median == null ? "-" : String.format(Locale.ROOT, "%.3f", median.toNanos() / 1e6);
    }

    private static Duration median(IntConsumer decision) {
        long[] nanos = new long[MOST_DECISIONS];
        long deadline = System.nanoTime() + TIME_A_SCHEME.toNanos();
        int count = 0;
        do {
            long began = System.nanoTime();
            decision.accept(count);
            nanos[count++] = System.nanoTime() - began;
        } while (count < nanos.length && System.nanoTime() - deadline < 0);
        Arrays.sort(nanos, 0, count);
        return Duration.ofNanos(nanos[count / 2]);
    }
}
