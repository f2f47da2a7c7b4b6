package io.beamscout.internal.belief;

import io.beamscout.internal.weights.Shape;
import io.beamscout.internal.weights.StoredSurvey;
import org.jspecify.annotations.Nullable;

/**
 * What a stored survey says of a user who stands still: it weighs all the sweeps afresh from the position and
 * the reports, so any number of users share one. It allocates nothing after construction and serves one thread.
 */
public final class Posterior {
    /** An unreported beam must be predicted to be so many doubts better than a report, to win. */
    private static final float CAUTION = 1;

    final StoredSurvey survey;
    final Kernels kernels;
    final Noise noise;
    final Evidence evidence;
    final SurveyScan scan;
    final Sample sample = new Sample();
    final Forecast forecast;

    public Posterior(StoredSurvey survey, Shape shape) {
        this(survey, shape, Kernels.fastest());
    }

    Posterior(StoredSurvey survey, Shape shape, Kernels kernels) {
        this.survey = survey;
        this.kernels = kernels;
        Tiles tiles = Tiles.of(survey);
        noise = tiles.noise;
        evidence = new Evidence(survey, noise);
        scan = new SurveyScan(kernels, tiles);
        forecast = new Forecast(survey, shape, kernels, noise);
    }

    public StoredSurvey.Alarm alarm() {
        return survey.alarm();
    }

    public StoredSurvey.@Nullable Alarm trackingAlarm(int probes, int listed) {
        return survey.motion().alarmFor(probes, listed);
    }

    /** Takes in all that is known of a user. The forecast holds until the next call for any user. */
    public Forecast update(Reports reports) {
        evidence.read(reports, 0);
        scan.draw(evidence, sample);
        forecast.update(sample, reports, CAUTION);
        return forecast;
    }

    /**
     * Returns −ln of the chance that a sweep from near the user is as extreme at one beam as the user's
     * report, on either side. A rank needs no model of the errors, so this averages about 1 for any beam
     * that was chosen without seeing a report, and however coarse the report is.
     */
    public double surprise(Reports reports, int beam) {
        evidence.readPosition(reports);
        scan.draw(evidence, sample);
        return Surprise.of(survey, noise, sample, reports, reports.entryOf(beam));
    }
}
