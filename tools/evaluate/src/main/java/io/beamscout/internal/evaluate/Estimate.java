package io.beamscout.internal.evaluate;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A mean with its 95% confidence interval. Rows of one group, such as a drive, are nearly alike, so
 * the interval rests on how the groups differ. Its ends are NaN where there is one group or row.
 */
public record Estimate(double value, double low, double high) {
    private static final double NORMAL_QUANTILE = 1.96;

    private record Spread(double mean, double variance, int groups) {
        /** Student's t, by its expansion in the degrees of freedom, which needs three or more. */
        double quantile() {
            double freedom = groups - 1;
            if (freedom < 3) {
                return freedom == 1 ? 12.706 : 4.303;
            }
            return NORMAL_QUANTILE + (2.372 + (2.823 + (2.556 + 1.590 / freedom) / freedom) / freedom) / freedom;
        }
    }

    static Estimate ofMean(double[] values, int @Nullable [] groups) {
        Spread spread = spread(values, groups);
        double margin = spread.quantile() * Math.sqrt(spread.variance);
        return new Estimate(spread.mean, spread.mean - margin, spread.mean + margin);
    }

    /** For values that are never negative. */
    public static Estimate ofAmount(double[] values, int @Nullable [] groups) {
        Estimate mean = ofMean(values, groups);
        return new Estimate(mean.value, Math.max(0, mean.low), mean.high);
    }

    /** Wilson's interval for zeros and ones, which stays honest near 0% and 100%. */
    static Estimate ofShare(double[] hits, int @Nullable [] groups) {
        Spread spread = spread(hits, groups);
        double share = spread.mean;
        double independent =
                spread.variance == 0 ? spread.groups : Math.min(hits.length, share * (1 - share) / spread.variance);
        double pull = Math.pow(spread.quantile(), 2) / independent;
        double margin = Math.sqrt(pull * share * (1 - share) + pull * pull / 4);
        return new Estimate(
                share,
                Math.max(0, (share + pull / 2 - margin) / (1 + pull)),
                Math.min(1, (share + pull / 2 + margin) / (1 + pull)));
    }

    /** Returns half of the interval's width. */
    public double margin() {
        return (high - low) / 2;
    }

    /** Adds the value under a key, and the interval beside it, as far as they are known. */
    void addTo(JsonObject json, String key) {
        if (!Double.isNaN(value)) {
            json.addProperty(key, value == Math.rint(value) ? (Number) Math.round(value) : (Number) value);
        }
        if (!Double.isNaN(high)) {
            JsonArray ends = new JsonArray();
            ends.add(low);
            ends.add(high);
            json.add(key + "_ci95", ends);
        }
    }

    private static Spread spread(double[] values, int @Nullable [] groups) {
        double mean = Arrays.stream(values).average().orElseThrow();
        Map<Integer, Double> residuals = new HashMap<>();
        for (int row = 0; row < values.length; row++) {
            residuals.merge(groups == null ? row : groups[row], values[row] - mean, Double::sum);
        }
        Collection<Double> sums = residuals.values();
        double squares = sums.stream().mapToDouble(sum -> sum * sum).sum();
        double variance =
                sums.size() == 1 ? Double.NaN : squares / Math.pow(values.length, 2) * sums.size() / (sums.size() - 1);
        return new Spread(mean, variance, sums.size());
    }
}
