package io.beamscout.engine;

import io.beamscout.internal.weights.Scaling;
import io.beamscout.internal.weights.StoredSurvey;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** Drives searches with plausible positions and reports, for warming and timing an engine. */
final class MadeUpUsers {
    private final BeamEngine engine;
    private final Scaling scaling;

    /** Gives the range of the powers where the scheme needs no networks, as the model may have none. */
    private final @Nullable StoredSurvey survey;

    private final BeamSearch[] searches;
    private final double[] x;
    private final double[] y;
    private final SplittableRandom random = new SplittableRandom(1);
    private final MadeUpReport coded = new MadeUpReport();

    MadeUpUsers(BeamEngine engine, Scheme scheme, int users) {
        this.engine = engine;
        scaling = engine.current().model.weights().scaling();
        survey = scheme.needsSurvey() ? engine.current().model.survey() : null;
        searches = new BeamSearch[users];
        Arrays.setAll(searches, i -> scheme.newSearch(engine));
        x = new double[users];
        y = new double[users];
    }

    /** Makes one decision for every user, in batches. */
    void decideAll() {
        for (int i = 0; i < searches.length; i++) {
            place(i);
        }
        engine.start(searches, x, y, searches.length);
        boolean probing = true;
        while (probing) {
            probing = false;
            for (BeamSearch search : searches) {
                probing |= !search.isDone();
                report(search, 0);
            }
            engine.advance(searches, searches.length);
        }
    }

    /** Makes one decision, now and then by each of the rarer paths, so that none is left uncompiled. */
    int decideOne() {
        BeamSearch search = searches[0];
        place(0);
        if (random.nextInt(8) == 0) {
            search.startUnlocated();
        } else {
            search.start(x[0], y[0]);
        }
        int beam = search.bestBeam();
        while (!search.isDone()) {
            if (random.nextBoolean()) {
                search.lookAhead();
            }
            if (random.nextBoolean()) {
                report(search, 0.125);
            } else {
                coded.answer(search.round, power() - engine.codeOffsetDb);
                search.reportCodes(coded.beams, coded.codes, coded.count, coded.capacity);
            }
            search.advance();
            beam = search.bestBeam();
        }
        return beam;
    }

    /** Shows the last single decision to a monitor. */
    void showTo(SurpriseMonitor monitor) {
        monitor.observe(searches[0]);
    }

    /** Spreads users wider than the survey, so that some are off the map. */
    private void place(int user) {
        x[user] = scaling.locationOffset().x() + scaling.locationScaleM() * random.nextDouble(-3, 3);
        y[user] = scaling.locationOffset().y() + scaling.locationScaleM() * random.nextDouble(-3, 3);
    }

    private void report(BeamSearch search, double shareLost) {
        for (int i = 0; i < search.probeCount(); i++) {
            if (random.nextDouble() >= shareLost) {
                search.report(search.probe(i), power());
            }
        }
    }

    private double power() {
        double power = survey == null
                ? scaling.rsrpOffsetDb() + scaling.rsrpScaleDb() * random.nextDouble(-2, 3)
                : survey.scale().db(random.nextDouble(Byte.MIN_VALUE, Byte.MAX_VALUE));
        return Math.clamp(power, -Scaling.MAX_RSRP_DB, Scaling.MAX_RSRP_DB);
    }
}
