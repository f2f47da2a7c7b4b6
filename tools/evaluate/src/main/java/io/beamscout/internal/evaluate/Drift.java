package io.beamscout.internal.evaluate;

import com.google.gson.JsonObject;
import io.beamscout.engine.BeamEngine;
import io.beamscout.engine.BeamSearch;
import io.beamscout.engine.Scheme;
import io.beamscout.engine.SurpriseMonitor;
import java.util.Comparator;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What a scheduler's surprise monitor would have shown, had a survey's rows come in order.
 *
 * @param alarmAfter the number of rows after which the alarm first went off; 0 for never
 * @param rows what they are: "users" or "occasions"
 */
public record Drift(double usual, double highest, double alarmLevel, int alarmAfter, String rows) {
    static Drift ofSearches(BeamEngine engine, Testbed users) {
        Watch watch = new Watch(engine.newSurpriseMonitor());
        // The monitor reads a search's first round alone.
        BeamSearch search = engine.newSearch(Scheme.adaptive());
        for (int user : inTurns(users)) {
            users.start(search, user);
            users.answer(search, user);
            watch.monitor.observe(search);
            watch.count();
        }
        return watch.drift("users");
    }

    /** A cell serves its users in turn. One drive's searches in a row would let a single odd street raise the alarm. */
    private static int[] inTurns(Testbed users) {
        int[] turns = new int[users.users()];
        for (int[] drive : users.hasDrives() ? users.drives() : new int[0][]) {
            for (int step = 0; step < drive.length; step++) {
                turns[drive[step]] = step;
            }
        }
        return IntStream.range(0, turns.length)
                .boxed()
                .sorted(Comparator.comparingInt(user -> turns[user]))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    /** Returns null if the monitor passed over every occasion, as it does on a model that was trained without drives. */
    static @Nullable Drift ofTrackers(BeamEngine engine, Track track, Testbed drives) {
        Watch watch = new Watch(engine.newSurpriseMonitor());
        track.strategy(engine, tracker -> {
                    watch.monitor.observe(tracker);
                    watch.count();
                })
                .decide(drives);
        return watch.monitor.level() == watch.usual ? null : watch.drift("occasions");
    }

    private static final class Watch {
        private final SurpriseMonitor monitor;
        private final double usual;
        private double highest;
        private int counted;
        private int alarmAfter;

        Watch(SurpriseMonitor monitor) {
            this.monitor = monitor;
            usual = monitor.level();
            highest = usual;
        }

        void count() {
            counted++;
            highest = Math.max(highest, monitor.level());
            if (alarmAfter == 0 && monitor.isAlarmed()) {
                alarmAfter = counted;
            }
        }

        Drift drift(String rows) {
            return new Drift(usual, highest, monitor.alarmLevel(), alarmAfter, rows);
        }
    }

    String note() {
        return String.format(
                Locale.ROOT,
                "The surprise alarm %s: the level, usually %.2f, reached %.2f against a limit of %.2f.",
                alarmAfter == 0
                        ? "stayed quiet over these " + rows
                        : "went off after " + alarmAfter + " " + rows + ", so this may not be the site as surveyed",
                usual,
                highest,
                alarmLevel);
    }

    JsonObject toJson() {
        JsonObject json = new JsonObject();
        json.addProperty("usual", usual);
        json.addProperty("highest", highest);
        json.addProperty("alarm_level", alarmLevel);
        if (alarmAfter > 0) {
            json.addProperty("alarm_after_" + rows, alarmAfter);
        }
        return json;
    }
}
