package io.beamscout.internal.evaluate;

import com.google.gson.JsonObject;
import java.util.Locale;
import java.util.function.Function;

/** A column of the table, for the terminal, the report and JSON alike. */
public enum Measure {
    TOP1("top1", "top-1", "%", 1, Result::top1),
    TOP3("top3", "top-3", "%", 1, result -> result.share(outcome -> outcome.amongTop(3))),
    TOP5("top5", "top-5", "%", 1, result -> result.share(outcome -> outcome.amongTop(5))),
    LISTED("listed", "listed", "%", 1, Result::listed),
    WITHIN_1_DB("within_1db", "in 1 dB", "%", 1, result -> result.within(1)),
    LOSS("loss_db", "loss", "dB", 3, Result::lossDb),
    EXPECTED_LOSS("expected_loss_db", "expected", "dB", 3, result -> result.estimate(Outcome::expectedLossDb)),
    LOSS_P95("loss_p95_db", "p95", "dB", 2, result -> result.lossPercentileDb(0.95)),
    PROBES("probes", "probes", "", 1, result -> result.estimate(Outcome::probes)),
    ROUND_TRIPS("round_trips", "trips", "", 1, result -> result.estimate(Outcome::roundTrips)),
    SWITCHES("switches", "switches", "per 100", 1, Result::switches),
    LOST("lost", "lost", "%", 1, result -> result.share(Outcome::lost)),
    RATE("rate_bps_hz", "rate", "bit/s/Hz", 2, result -> result.rate(1)),
    MSE(
            "mse_db2",
            "MSE",
            "dB^2",
            1,
            result -> result.estimate(outcome -> outcome.fit().squaredErrorDb2())),
    COVERAGE(
            "coverage90",
            "90% cover",
            "%",
            1,
            result -> result.estimate(outcome -> outcome.fit().coverage()));

    private final String key;
    private final String heading;
    private final String unit;
    private final int decimals;

    @SuppressWarnings("ImmutableEnumChecker") // stateless lambdas
    private final Function<Result, Estimate> estimate;

    Measure(String key, String heading, String unit, int decimals, Function<Result, Estimate> estimate) {
        this.key = key;
        this.heading = heading;
        this.unit = unit;
        this.decimals = decimals;
        this.estimate = estimate;
    }

    /** Tells the measures of the chosen beam from those of its cost and of the prediction. */
    boolean judgesTheChoice() {
        return compareTo(PROBES) < 0;
    }

    String key() {
        return key;
    }

    String heading() {
        return heading;
    }

    String unit() {
        return unit;
    }

    /** Returns how the true figure stands to the one from a log, which has no power for most beams; "" if it is exact. */
    String boundOnALog() {
        return switch (this) {
            case LOSS, LOSS_P95 -> ">=";
            case WITHIN_1_DB, RATE -> "<=";
            default -> "";
        };
    }

    /** Returns NaN where the measure does not apply to the contender. */
    public double of(Result result) {
        return estimate.apply(result).value();
    }

    Columns.Cell cell(Result result) {
        Estimate found = estimate.apply(result);
        Columns.Cell cell = cell(found);
        return result.testbed().isLog() && !Double.isNaN(found.value())
                ? new Columns.Cell(boundOnALog() + cell.value(), cell.interval())
                : cell;
    }

    Columns.Cell cell(Estimate found) {
        String low = format(found.low());
        String high = format(found.high());
        return new Columns.Cell(format(found.value()), low.equals(high) ? "" : "(" + low + "-" + high + ")");
    }

    void addTo(JsonObject json, Result result) {
        estimate.apply(result).addTo(json, key);
    }

    String format(double number) {
        return Double.isNaN(number)
                ? "-"
                : String.format(Locale.ROOT, "%." + decimals + "f", unit.equals("%") ? 100 * number : number);
    }
}
