package io.beamscout.internal.evaluate;

import java.util.Locale;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** A column of the table, for the terminal, the report and JSON alike. */
public enum Measure {
    TOP1("top1", "top-1", "%", 1, result -> result.top1().value(), Result::top1),
    TOP3("top3", "top-3", "%", 1, mean(outcome -> outcome.rank() <= 3 ? 1 : 0)),
    TOP5("top5", "top-5", "%", 1, mean(outcome -> outcome.rank() <= 5 ? 1 : 0)),
    WITHIN_1_DB("within_1db", "in 1 dB", "%", 1, mean(outcome -> outcome.lossDb() <= 1 ? 1 : 0)),
    LOSS("loss_db", "loss", "dB", 2, result -> result.lossDb().value(), Result::lossDb),
    EXPECTED_LOSS("expected_loss_db", "expected", "dB", 2, mean(Outcome::expectedLossDb)),
    LOSS_P95("loss_p95_db", "p95", "dB", 2, result -> result.lossPercentileDb(0.95)),
    PROBES("probes", "probes", "", 1, mean(Outcome::probes)),
    ROUND_TRIPS("round_trips", "trips", "", 1, mean(Outcome::roundTrips)),
    RATE("rate_bps_hz", "rate", "bit/s/Hz", 2, result -> result.rate(1)),
    MSE("mse_db2", "MSE", "dB^2", 1, mean(Outcome::squaredErrorDb2)),
    COVERAGE("coverage90", "90% cover", "%", 1, mean(Outcome::coverage));

    private final String key;
    private final String heading;
    private final String unit;
    private final int decimals;

    @SuppressWarnings("ImmutableEnumChecker") // stateless lambdas
    private final ToDoubleFunction<Result> value;

    @SuppressWarnings("ImmutableEnumChecker")
    private final @Nullable Function<Result, Estimate> estimate;

    Measure(String key, String heading, String unit, int decimals, ToDoubleFunction<Result> value) {
        this(key, heading, unit, decimals, value, null);
    }

    Measure(
            String key,
            String heading,
            String unit,
            int decimals,
            ToDoubleFunction<Result> value,
            @Nullable Function<Result, Estimate> estimate) {
        this.key = key;
        this.heading = heading;
        this.unit = unit;
        this.decimals = decimals;
        this.value = value;
        this.estimate = estimate;
    }

    private static ToDoubleFunction<Result> mean(ToDoubleFunction<Outcome> value) {
        return result -> result.mean(value);
    }

    /** Tells the measures of the chosen beam from those of its cost and of the prediction. */
    public boolean judgesTheChoice() {
        return compareTo(PROBES) < 0;
    }

    String key() {
        return key;
    }

    public String heading() {
        return heading;
    }

    public String unit() {
        return unit;
    }

    /** Returns NaN where the measure does not apply to the contender. */
    public double of(Result result) {
        return value.applyAsDouble(result);
    }

    @Nullable
    Estimate interval(Result result) {
        Estimate found = estimate == null ? null : estimate.apply(result);
        return found == null || Double.isNaN(found.high()) ? null : found;
    }

    public String cell(Result result) {
        return format(of(result));
    }

    /** Writes the confidence interval, or nothing where there is none. */
    public String intervalCell(Result result) {
        Estimate interval = interval(result);
        return interval == null ? "" : "(" + format(interval.low()) + "-" + format(interval.high()) + ")";
    }

    private String format(double number) {
        return Double.isNaN(number)
                ? "-"
                : String.format(Locale.ROOT, "%." + decimals + "f", unit.equals("%") ? 100 * number : number);
    }
}
