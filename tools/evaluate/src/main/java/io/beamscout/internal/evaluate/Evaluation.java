package io.beamscout.internal.evaluate;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import io.beamscout.engine.BeamEngine;
import io.beamscout.engine.Prediction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Every contender's result on the same users.
 *
 * @param drift null where the model has no stored survey to be surprised by
 */
public record Evaluation(
        Lineup lineup,
        Testbed testbed,
        List<Result> results,
        @Nullable Drift drift) {
    /** Enough to keep all threads or a GPU busy, and few enough for progress to show. */
    public static final int BATCH = 64;

    private static final String NO_CHANNEL =
            "two-level and binary search are left out: their wide beams need the channel, and a survey has only powers.";

    /** Tells {@code usersDone} how many users are finished so far. */
    public static Evaluation run(BeamEngine engine, Lineup lineup, Testbed testbed, IntConsumer usersDone) {
        List<Contender> contenders = Contender.all(engine, lineup, testbed.truth() != null);
        List<List<Outcome>> outcomes = contenders.stream()
                .<List<Outcome>>map(contender -> new ArrayList<>())
                .toList();
        testbed.inBatches(BATCH, usersDone, batch -> {
            float[][] trueDb = batch.trueDb();
            for (int i = 0; i < contenders.size(); i++) {
                outcomes.get(i).addAll(score(engine, contenders.get(i), batch, trueDb));
            }
        });
        return new Evaluation(
                lineup,
                testbed,
                IntStream.range(0, contenders.size())
                        .mapToObj(i -> new Result(contenders.get(i), testbed, outcomes.get(i)))
                        .toList(),
                engine.model().hasSurvey() ? Drift.watch(engine, testbed.survey()) : null);
    }

    private static List<Outcome> score(BeamEngine engine, Contender contender, Testbed batch, float[][] trueDb) {
        Prediction prediction = engine.newPrediction();
        List<Outcome> outcomes = new ArrayList<>();
        for (Decision decision : contender.strategy().decide(batch)) {
            int user = outcomes.size();
            outcomes.add(Outcome.of(
                    decision,
                    batch.reportedDb(user),
                    trueDb[user],
                    contender.usesNetworks() ? batch.inform(prediction, user, decision.probes()) : null));
        }
        return outcomes;
    }

    /** Returns the measures that apply to any contender. */
    public List<Measure> measures() {
        return Arrays.stream(Measure.values())
                .filter(measure -> results.stream().anyMatch(result -> !Double.isNaN(measure.of(result))))
                .toList();
    }

    /** Says where a rival that has no more than the paper's budget of probes does better than a scheme. */
    public List<String> verdicts() {
        List<String> verdicts = new ArrayList<>();
        for (Result rival : results) {
            for (Result scheme : results) {
                if (rival.contender().isRival()
                        && !scheme.contender().isRival()
                        && Measure.PROBES.of(rival) <= Contender.PROBES) {
                    addVerdict(rival, scheme, verdicts);
                }
            }
        }
        return verdicts;
    }

    private static void addVerdict(Result rival, Result scheme, List<String> verdicts) {
        List<String> wins = new ArrayList<>();
        Estimate misses = scheme.beyond(rival, Outcome::misses);
        if (misses.value() > 0) {
            wins.add(String.format(Locale.ROOT, "top-1, by %.1f points%s", 100 * misses.value(), doubt(misses)));
        }
        Estimate loss = scheme.beyond(rival, Outcome::lossDb);
        if (loss.value() > 0) {
            wins.add(String.format(Locale.ROOT, "loss, by %.3f dB%s", loss.value(), doubt(loss)));
        }
        if (!wins.isEmpty()) {
            verdicts.add(
                    rival.contender().name() + " beats " + scheme.contender().name() + " here on "
                            + String.join(" and on ", wins) + price(rival, scheme) + ".");
        }
    }

    /** A rival that wins with more probes has won less. */
    private static String price(Result rival, Result scheme) {
        return Measure.PROBES.of(rival) > Measure.PROBES.of(scheme)
                ? ", with " + Measure.PROBES.cell(rival) + " probes against " + Measure.PROBES.cell(scheme)
                : "";
    }

    private static String doubt(Estimate margin) {
        return margin.low() > 0 ? "" : " (within chance)";
    }

    /** Says what the choices were judged by. */
    private String basis() {
        return testbed.truth() != null
                ? "Choices are scored against the noiseless power."
                : "One noisy sweep is both feedback and truth, which flatters every scheme that chooses a measured beam.";
    }

    /** Says what a reader of all the measures must know. */
    public List<String> notes() {
        List<String> notes = new ArrayList<>(List.of(basis()));
        notes.add("Brackets hold 95% confidence intervals"
                + (testbed.survey().groups() == null ? "." : ", from how the survey's groups differ."));
        if (!testbed.knowsNoise()) {
            notes.add("The noise is not known, so the rate takes each user's best beam to have an SNR of "
                    + Math.round(Result.ASSUMED_SNR_DB) + " dB.");
        }
        if (testbed.truth() == null) {
            notes.add(NO_CHANNEL);
        }
        if (testbed.truth() != null && measures().contains(Measure.EXPECTED_LOSS)) {
            notes.add("The expected loss is against a sweep's strongest report, so it leaves out what noise costs"
                    + " even the exhaustive search.");
        }
        notes.addAll(lineup.notes());
        if (drift != null) {
            notes.add(drift.note());
        }
        return notes;
    }

    public JsonObject toJson() {
        JsonObject schemes = new JsonObject();
        results.forEach(result -> schemes.add(result.contender().name(), toJson(result)));
        JsonArray notes = new JsonArray();
        verdicts().forEach(notes::add);
        notes().forEach(notes::add);
        JsonObject json = new JsonObject();
        json.add("schemes", schemes);
        json.addProperty("users", testbed.users());
        json.addProperty("truth", testbed.truth() == null ? "survey" : "noiseless");
        if (drift != null) {
            json.add("surprise", drift.toJson());
        }
        json.add("notes", notes);
        return json;
    }

    private static JsonObject toJson(Result result) {
        JsonObject json = new JsonObject();
        for (Measure measure : Measure.values()) {
            double value = measure.of(result);
            if (!Double.isNaN(value)) {
                json.addProperty(
                        measure.key(), value == Math.rint(value) ? (Number) Math.round(value) : (Number) value);
            }
            Estimate interval = measure.interval(result);
            if (interval != null) {
                JsonArray ends = new JsonArray();
                ends.add(interval.low());
                ends.add(interval.high());
                json.add(measure.key() + "_ci95", ends);
            }
        }
        return json;
    }
}
