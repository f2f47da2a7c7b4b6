package io.beamscout.internal.evaluate;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import io.beamscout.engine.BeamEngine;
import io.beamscout.internal.weights.ModelData;
import io.beamscout.internal.weights.StoredSurvey;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Every contender's result on the same users, under the same conditions.
 *
 * @param rivalProbes a rival that spends more than this wins no verdict
 * @param remarks what a reader must know of these contenders
 * @param drift null where the model has nothing to be surprised by
 */
public record Evaluation(
        Testbed testbed,
        List<Result> results,
        double rivalProbes,
        List<String> remarks,
        @Nullable Drift drift) {
    /** Enough to keep all threads or a GPU busy, and few enough for progress to show. */
    public static final int BATCH = 64;

    private static final List<String> THIRDS = List.of("low", "middle", "high");

    /** Gives each user a search of its own. Tells {@code usersDone} how many are finished so far. */
    public static Evaluation run(BeamEngine engine, Lineup lineup, Testbed testbed, IntConsumer usersDone) {
        List<String> remarks = new ArrayList<>(lineup.notes());
        if (testbed.truth() == null) {
            remarks.addFirst("two-level and binary search are left out: their wide beams need the channel,"
                    + " and a survey has only powers.");
        }
        remarks.addAll(noiseRemark(engine, testbed));
        return new Evaluation(
                testbed,
                Judge.searches(engine, Contender.all(engine, lineup, testbed.truth() != null), testbed, usersDone),
                Contender.PROBES,
                remarks,
                engine.model().hasSurvey() ? Drift.ofSearches(engine, testbed) : null);
    }

    static List<String> noiseRemark(BeamEngine engine, Testbed testbed) {
        StoredSurvey stored = ModelData.of(engine.model()).survey();
        return testbed.knowsNoise() && stored != null && !stored.hasNoiseFloor()
                ? List.of("The model knows no noise floor, so its expected loss is against a sweep's strongest report,"
                        + " and leaves out what noise costs even the exhaustive search.")
                : List.of();
    }

    public Result result(String contender) {
        return results.stream()
                .filter(result -> result.contender().name().equals(contender))
                .findAny()
                .orElseThrow();
    }

    /** Returns the measures that apply to any contender. */
    public List<Measure> measures() {
        return Arrays.stream(Measure.values())
                .filter(measure -> results.stream().anyMatch(result -> !Double.isNaN(measure.of(result))))
                .toList();
    }

    /** Sets the loss that each scheme expected beside the real one, by thirds of the first. It may have no rows. */
    public Columns calibration() {
        Columns table = new Columns(results.stream().filter(Result::hasThirds).toList());
        for (int i = 0; i < Result.THIRDS; i++) {
            int third = i;
            table.with(
                    THIRDS.get(i),
                    "expected",
                    false,
                    result -> Measure.EXPECTED_LOSS.cell(result.thirds().get(third)));
            table.with(
                    THIRDS.get(i),
                    "real",
                    true,
                    result -> Measure.LOSS.cell(result.thirds().get(third)));
        }
        return table;
    }

    /** Says where a rival does better than a scheme. */
    public List<String> verdicts() {
        return Verdicts.of(results, rivalProbes).inFull();
    }

    /** Says what a reader of all the measures must know. */
    public List<String> notes() {
        List<String> notes = new ArrayList<>(basis());
        notes.add("Brackets hold 95% confidence intervals"
                + (testbed.survey().groups() == null ? "." : ", from how the survey's groups differ."));
        if (!testbed.knowsNoise()) {
            notes.add("The noise is not known, so the rate takes each user's best beam to have an SNR of "
                    + Math.round(Result.ASSUMED_SNR_DB) + " dB.");
        }
        notes.addAll(testbed.shiftNote());
        notes.addAll(remarks);
        if (drift != null) {
            notes.add(drift.note());
        }
        return notes;
    }

    /** Says what the choices were judged by. */
    private List<String> basis() {
        if (testbed.isLog()) {
            return List.of(
                    "A log has no full truth. Top-1 is how often the choice is the reported strongest beam, and listed how"
                            + " often it is reported at all. A beam that is not counts as strong as the last that is, so"
                            + " figures with >= or <= are bounds, and may be far from the truth.",
                    "A probe is heard only if the log lists its beam. A handset would say more, so every scheme knows"
                            + " less here than it would in service.");
        }
        return List.of(
                testbed.truth() != null
                        ? "Choices are scored against the noiseless power."
                        : "One noisy sweep is both feedback and truth, which flatters every scheme that chooses a measured beam.");
    }

    /** Returns each contender's figures, under its name. */
    JsonObject resultsToJson() {
        JsonObject json = new JsonObject();
        results.forEach(result -> json.add(result.contender().name(), toJson(result)));
        return json;
    }

    JsonObject toJson() {
        JsonObject json = new JsonObject();
        json.add("schemes", resultsToJson());
        json.addProperty("users", testbed.users());
        json.addProperty("truth", testbed.isLog() ? "log" : testbed.truth() == null ? "survey" : "noiseless");
        if (testbed.isLog()) {
            json.add("bounds", boundsToJson());
        }
        JsonObject conditions = testbed.conditions().toJson();
        if (testbed.conditions().isCoded()) {
            conditions.addProperty("shift_db", testbed.shiftDb());
        }
        json.add("conditions", conditions);
        if (drift != null) {
            json.add("surprise", drift.toJson());
        }
        return json;
    }

    private static JsonObject boundsToJson() {
        JsonObject json = new JsonObject();
        for (Measure measure : Measure.values()) {
            if (!measure.boundOnALog().isEmpty()) {
                json.addProperty(measure.key(), measure.boundOnALog());
            }
        }
        return json;
    }

    private static JsonObject toJson(Result result) {
        JsonObject json = new JsonObject();
        Arrays.stream(Measure.values()).forEach(measure -> measure.addTo(json, result));
        if (result.hasThirds()) {
            JsonArray thirds = new JsonArray();
            for (Result third : result.thirds()) {
                JsonObject losses = new JsonObject();
                Measure.EXPECTED_LOSS.addTo(losses, third);
                Measure.LOSS.addTo(losses, third);
                thirds.add(losses);
            }
            json.add("thirds", thirds);
        }
        return json;
    }
}
