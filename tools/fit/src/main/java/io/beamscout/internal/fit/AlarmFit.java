package io.beamscout.internal.fit;

import io.beamscout.engine.BeamEngine;
import io.beamscout.engine.BeamSearch;
import io.beamscout.engine.Scheme;
import io.beamscout.internal.belief.Posterior;
import io.beamscout.internal.belief.Reports;
import io.beamscout.internal.survey.Survey;
import io.beamscout.internal.weights.StoredSurvey;
import io.beamscout.internal.weights.StoredSurvey.Alarm;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Sets the alarm above all that the running surprise does on validation rows, whichever scheme runs. */
final class AlarmFit {
    /** Independent users take the running mean so many standard deviations up about once in a million. */
    private static final double DEVIATIONS = 5.5;

    /** Users of one drive are not independent, so the alarm also clears the highest rise seen by this factor. */
    private static final double HEADROOM = 1.5;

    /** In nats. Real users stray further from a fill than its own rows do: by 0.35 in the unchanged city. */
    private static final double FILLED_HEADROOM = 0.55;

    /** Where the background is flat, scattered rows rank as extreme in it, and real users do not. */
    private static final double MOST_FILLED_USUAL = 1.2;

    private AlarmFit() {}

    static Alarm run(StoredSurvey stored, Rehearsal rehearsal, boolean isFilled) {
        Alarm alarm = ofAllSchemes(stored, rehearsal);
        if (!isFilled) {
            return alarm;
        }
        double usual = Math.min(alarm.usual(), MOST_FILLED_USUAL);
        return new Alarm(usual, usual + Math.max(alarm.headroom(), FILLED_HEADROOM));
    }

    private static Alarm ofAllSchemes(StoredSurvey stored, Rehearsal rehearsal) {
        Alarm adaptive = alarm(surprises(stored, rehearsal, Scheme.adaptive()));
        if (!rehearsal.model.hasCodebook()) {
            return adaptive;
        }
        // The iterative scheme opens with the codebook's first beam too, but for its cell's rounding.
        Alarm paper = alarm(surprises(stored, rehearsal, Scheme.twoStage(1, 0)));
        return new Alarm((adaptive.usual() + paper.usual()) / 2, Math.max(adaptive.level(), paper.level()));
    }

    private static double[] surprises(StoredSurvey stored, Rehearsal rehearsal, Scheme scheme) {
        return rehearsal.folds.stream()
                .flatMapToDouble(fold -> Arrays.stream(surprises(stored, rehearsal, fold, scheme)))
                .toArray();
    }

    private static double[] surprises(StoredSurvey stored, Rehearsal rehearsal, Fold fold, Scheme scheme) {
        Survey users = fold.users().heard();
        Posterior posterior = new Posterior(Rehearsal.stored(fold, stored), rehearsal.model.shape());
        Reports reports = new Reports(1);
        try (BeamEngine engine = rehearsal.open(fold, stored)) {
            BeamSearch search = engine.newSearch(scheme);
            return IntStream.range(0, users.rows())
                    .mapToDouble(user -> {
                        users.start(search, user);
                        int beam = search.probe(0);
                        reports.clear();
                        if (users.isLocated(user)) {
                            reports.locate(users.x()[user], users.y()[user]);
                        }
                        reports.exact(beam, users.sweepsDb()[user][beam]);
                        return posterior.surprise(reports, beam);
                    })
                    .toArray();
        }
    }

    private static Alarm alarm(double[] surprises) {
        double usual = Arrays.stream(surprises).average().orElseThrow();
        double squares = 0;
        double rise = 0;
        double highestRise = 0;
        for (double surprise : surprises) {
            squares += (surprise - usual) * (surprise - usual);
            rise = Alarm.follow(rise, surprise - usual);
            highestRise = Math.max(highestRise, rise);
        }
        // One more user with the variance of an exact rank's surprise, 1, keeps a tiny survey's from being 0.
        double variance = (squares + 1) / (surprises.length + 1);
        // The running mean wanders, and the usual value is itself an estimate.
        double deviation = Math.sqrt(variance / (2 * Alarm.MEMORY - 1) + variance / surprises.length);
        return new Alarm(usual, usual + Math.max(DEVIATIONS * deviation, HEADROOM * highestRise));
    }
}
