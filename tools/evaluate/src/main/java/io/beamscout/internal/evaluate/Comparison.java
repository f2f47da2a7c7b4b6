package io.beamscout.internal.evaluate;

import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The same contenders under ideal and real conditions.
 *
 * @param asked under the conditions that were asked for
 * @param beside under real conditions if those were ideal, and else under ideal ones; null if not tried, as for a log
 */
public record Comparison(Evaluation asked, @Nullable Evaluation beside) {
    public static Comparison of(Testbed testbed, Function<Testbed, Evaluation> evaluate) {
        Conditions others = testbed.conditions().isIdeal() ? Conditions.REAL : Conditions.IDEAL;
        return new Comparison(evaluate.apply(testbed), testbed.isLog() ? null : evaluate.apply(testbed.under(others)));
    }

    /** Returns every table but that of {@link #asked}'s own measures. */
    public List<Table> tables() {
        List<Table> tables = new ArrayList<>();
        List<Evaluation> both = List.of(asked);
        if (beside != null) {
            both = asked.testbed().conditions().isIdeal() ? List.of(asked, beside) : List.of(beside, asked);
            tables.add(sideBySide(both.getFirst(), both.getLast()));
        }
        for (Evaluation evaluation : both) {
            Columns calibration = evaluation.calibration();
            if (!calibration.rows().isEmpty()) {
                tables.add(new Table(
                        "Loss in dB by thirds of its expected value, with " + conditions(evaluation), calibration));
            }
        }
        return tables;
    }

    private Table sideBySide(Evaluation ideal, Evaluation real) {
        Columns columns = new Columns(asked.results());
        for (Evaluation side : List.of(ideal, real)) {
            String kind = side.testbed().conditions().isIdeal() ? "ideal" : "real";
            for (Measure measure : List.of(Measure.TOP1, Measure.LOSS, Measure.PROBES)) {
                columns.with(
                        kind,
                        (measure.heading() + " " + measure.unit()).strip(),
                        measure == Measure.LOSS,
                        result -> measure.cell(side.result(result.contender().name())));
            }
        }
        return new Table("Ideal is " + conditions(ideal) + "; real is " + conditions(real), columns);
    }

    public List<String> verdicts() {
        List<String> verdicts = new ArrayList<>(asked.verdicts());
        if (beside != null) {
            verdicts.addAll(Verdicts.of(beside.results(), beside.rivalProbes()).inBrief("With " + conditions(beside)));
        }
        return verdicts;
    }

    public List<String> notes() {
        List<String> notes = new ArrayList<>(asked.notes());
        if (beside != null) {
            notes.addAll(beside.testbed().shiftNote());
        }
        return notes;
    }

    JsonObject toJson() {
        JsonObject json = asked.toJson();
        if (beside != null) {
            json.add("beside", beside.toJson());
        }
        return json;
    }

    private static String conditions(Evaluation evaluation) {
        return evaluation.testbed().conditions().description();
    }
}
