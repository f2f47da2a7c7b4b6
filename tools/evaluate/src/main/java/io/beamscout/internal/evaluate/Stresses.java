package io.beamscout.internal.evaluate;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntConsumer;

/** The tracker and its rivals under each stress, after jumps, and as the hysteresis grows. Their settings stay. */
public final class Stresses {
    private static final double[] HYSTERESES_DB = {0, 0.25, 0.5, 1, 2, 4};

    /** The replays that the constructor counts up to. */
    public static final int STEPS = Stress.values().length + 1 + HYSTERESES_DB.length;

    private final Evaluation plain;
    private final Map<Stress, List<Result>> stressed = new EnumMap<>(Stress.class);
    private final Jumps jumps;
    private final List<Result> afterJumps;
    private final SortedMap<Double, List<Result>> byHysteresisDb = new TreeMap<>();

    /** Takes the followers' evaluation with no stress. */
    public Stresses(Followers followers, Evaluation plain, IntConsumer stepsDone) {
        this.plain = plain;
        Testbed drives = plain.testbed();
        List<Contender> contenders = followers.contenders(followers.hysteresisDb());
        int steps = 0;
        for (Stress stress : Stress.values()) {
            stressed.put(stress, Judge.drives(contenders, stress.applyTo(drives), done -> {}));
            stepsDone.accept(++steps);
        }
        jumps = Jumps.between(drives);
        afterJumps = Judge.drives(contenders, jumps.testbed(), done -> {});
        stepsDone.accept(++steps);
        for (double db : HYSTERESES_DB) {
            byHysteresisDb.put(
                    db,
                    db == followers.hysteresisDb()
                            ? plain.results()
                            : Judge.drives(followers.contenders(db), drives, done -> {}));
            stepsDone.accept(++steps);
        }
    }

    /** Returns a contender's results as the hysteresis grows. */
    public List<Result> byHysteresis(Result contender) {
        return byHysteresisDb.values().stream()
                .map(results -> same(contender, results))
                .toList();
    }

    public List<Table> tables() {
        Columns losses = new Columns(plain.results());
        Columns probes = new Columns(plain.results());
        stressed.forEach((stress, results) -> {
            losses.with(stress.heading, "dB", false, result -> Measure.LOSS.cell(same(result, results)));
            probes.with(stress.heading, "probes", false, result -> Measure.PROBES.cell(same(result, results)));
        });
        losses.with(
                "jump", "% found", true, result -> Measure.WITHIN_1_DB.cell(jumps.recovered(same(result, afterJumps))));
        probes.with("jump", "probes", false, result -> Measure.PROBES.cell(same(result, afterJumps)));
        Columns hystereses = new Columns(plain.results());
        byHysteresisDb.forEach((db, results) -> hystereses
                .with(Conditions.plain(db) + " dB", "loss", false, result -> Measure.LOSS.cell(same(result, results)))
                .with("", "sw.", false, result -> Measure.SWITCHES.cell(same(result, results))));
        return List.of(
                new Table(
                        "Loss under stress, and the jumps to another drive that end within 1 dB of the best beam in "
                                + Jumps.OCCASIONS_TO_RECOVER + " occasions",
                        losses),
                new Table("Probes an occasion under stress", probes),
                new Table("Loss in dB, and switches for each 100 occasions, as the hysteresis grows", hystereses));
    }

    void addTo(JsonObject tracking) {
        JsonObject stresses = new JsonObject();
        stressed.forEach((stress, results) -> stresses.add(stress.key, toJson(results)));
        JsonObject jump = new JsonObject();
        for (Result result : afterJumps) {
            JsonObject figures = new JsonObject();
            jumps.recovered(result).addTo(figures, "found");
            Measure.PROBES.addTo(figures, result);
            jump.add(result.contender().name(), figures);
        }
        stresses.add("jump", jump);
        tracking.add("stresses", stresses);
        JsonArray hystereses = new JsonArray();
        byHysteresisDb.forEach((db, results) -> {
            JsonObject point = new JsonObject();
            point.addProperty("hysteresis_db", db);
            point.add("schemes", toJson(results));
            hystereses.add(point);
        });
        tracking.add("hysteresis", hystereses);
    }

    private static JsonObject toJson(List<Result> results) {
        JsonObject json = new JsonObject();
        for (Result result : results) {
            JsonObject figures = new JsonObject();
            List.of(Measure.LOSS, Measure.PROBES, Measure.SWITCHES).forEach(measure -> measure.addTo(figures, result));
            json.add(result.contender().name(), figures);
        }
        return json;
    }

    /** Every replay has the contenders in one order. */
    private Result same(Result contender, List<Result> results) {
        return results.get(plain.results().indexOf(contender));
    }
}
