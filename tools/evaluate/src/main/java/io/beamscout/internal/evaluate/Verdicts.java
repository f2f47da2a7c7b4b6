package io.beamscout.internal.evaluate;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Says where a rival does better than a scheme on the same users. */
record Verdicts(List<Result> schemes, List<Result> rivals) {
    /** Passes over the rivals that spend more than so many probes. */
    static Verdicts of(List<Result> results, double mostProbes) {
        return new Verdicts(
                results.stream().filter(result -> !result.contender().isRival()).toList(),
                results.stream()
                        .filter(result -> result.contender().isRival() && Measure.PROBES.of(result) <= mostProbes)
                        .toList());
    }

    List<String> inFull() {
        List<String> verdicts = new ArrayList<>();
        for (Result rival : rivals) {
            for (Result scheme : schemes) {
                List<String> wins = wins(rival, scheme);
                if (!wins.isEmpty()) {
                    verdicts.add(name(rival) + " beats " + name(scheme) + " here on " + String.join(" and on ", wins)
                            + price(rival, scheme) + ".");
                }
            }
        }
        return verdicts;
    }

    /** Gives one sentence for each scheme that loses more than a rival, each with the same opening. */
    List<String> inBrief(String opening) {
        List<String> verdicts = new ArrayList<>();
        for (Result scheme : schemes) {
            List<String> winners = rivals.stream()
                    .filter(rival -> Measure.LOSS.of(rival) < Measure.LOSS.of(scheme))
                    .map(rival -> name(rival) + doubt(scheme.beyond(rival, Outcome::lossDb)))
                    .toList();
            if (!winners.isEmpty()) {
                verdicts.add(opening + ", " + name(scheme) + " loses more than " + String.join(", ", winners) + ".");
            }
        }
        return verdicts;
    }

    private static List<String> wins(Result rival, Result scheme) {
        List<String> wins = new ArrayList<>();
        Estimate misses = scheme.beyond(rival, Outcome::misses);
        if (misses.value() > 0) {
            wins.add(String.format(Locale.ROOT, "top-1, by %.1f points%s", 100 * misses.value(), doubt(misses)));
        }
        Estimate loss = scheme.beyond(rival, Outcome::lossDb);
        if (loss.value() > 0) {
            wins.add(String.format(Locale.ROOT, "loss, by %.3f dB%s", loss.value(), doubt(loss)));
        }
        return wins;
    }

    /** A rival that wins with more probes or round trips has won less. */
    private static String price(Result rival, Result scheme) {
        List<String> prices = new ArrayList<>();
        for (Measure cost : List.of(Measure.PROBES, Measure.ROUND_TRIPS)) {
            if (cost.of(rival) > cost.of(scheme)) {
                prices.add(cost.format(cost.of(rival)) + " " + cost.heading() + " against "
                        + cost.format(cost.of(scheme)));
            }
        }
        return prices.isEmpty() ? "" : ", with " + String.join(" and ", prices);
    }

    private static String doubt(Estimate margin) {
        return margin.low() > 0 ? "" : " (within chance)";
    }

    private static String name(Result result) {
        return result.contender().name();
    }
}
