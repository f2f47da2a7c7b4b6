package io.beamscout.internal.fit;

import io.beamscout.internal.survey.Measurements;
import io.beamscout.internal.survey.ReportLog;
import io.beamscout.internal.survey.Survey;
import io.beamscout.internal.weights.ModelData;
import io.beamscout.internal.weights.Require;
import io.beamscout.internal.weights.Site;
import io.beamscout.internal.weights.StoredSurvey;
import io.beamscout.internal.weights.StoredSurvey.Spreads;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.IntConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A model with newer measurements added to its stored survey. A model holds no dates, so its sweeps fade by lot: each
 * update drops a share of them, and what is left of any day shrinks by that factor. Networks stay as they are.
 *
 * @param kept how many of the old sweeps remain
 * @param added how many sweeps are new
 */
public record Update(ModelData model, int kept, int added) {
    public static final double USUAL_FADE = 0.5;

    private static final int STRETCH = 64;

    /** No change to a site moves its mean strongest power so far, but other units do. */
    private static final double MOST_SHIFT_DB = 40;

    /**
     * Fits the constants and the alarm again, on the new rows alone, as they are the site of today.
     *
     * @param fade the share of the old sweeps to drop; no more are dropped than are added, unless it is 1
     */
    public static Update of(ModelData model, Measurements news, double fade, boolean keepRoutes, IntConsumer progress) {
        int room = Packing.room(model.beams(), storedOf(model).located() > 0 || isLocated(news));
        return of(model, news, fade, keepRoutes, room, progress);
    }

    /** Where old and new do not both fit the room, each has a right to half of it. */
    static Update of(
            ModelData model, Measurements news, double fade, boolean keepRoutes, int room, IntConsumer progress) {
        Require.within("the share that fades", fade, 0, 1);
        StoredSurvey stored = storedOf(model);
        int faded = fade == 1 ? 0 : stored.sweeps() - (int) Math.min(fade * stored.sweeps(), size(news));
        Lessons lessons = within(news, stored, room - Math.min(faded, room / 2));
        Survey fresh = Denoising.of(lessons.sweeps(), stored.noiseFloorDb());
        Survey all = Unpacking.unpack(stored, Runs.of(fresh).intervalS());
        checkAlike(all, fresh);
        int[] kept = byLot(all, Math.min(faded, room - fresh.rows()));
        Lessons both = new Lessons(join(fresh, all, kept), join(lessons.heard(), all, kept), lessons.areFilled());
        int[] blocks = IntStream.concat(
                        Arrays.stream(Split.blocks(fresh)), Arrays.stream(kept).map(row -> Fold.ALWAYS_STORED))
                .toArray();
        ModelData fitted = SurveyFit.fit(
                sited(model, fresh), both, blocks, new SurveyFit.Options(stored.noiseFloorDb(), keepRoutes), progress);
        return new Update(isLocated(news) ? fitted : withPositionSpread(fitted, stored), kept.length, fresh.rows());
    }

    /** Returns a model's stored survey, or refuses a model that has none to add to. */
    public static StoredSurvey storedOf(ModelData model) {
        StoredSurvey stored = model.survey();
        if (stored == null) {
            throw new IllegalArgumentException(
                    "The model holds no survey, so there is nothing to update: train a new one");
        }
        return stored;
    }

    public static boolean isLocated(Measurements measurements) {
        return switch (measurements) {
            case Survey survey -> IntStream.range(0, survey.rows()).anyMatch(survey::isLocated);
            case ReportLog log -> log.anyLocated();
        };
    }

    private static int size(Measurements news) {
        return switch (news) {
            case Survey survey -> survey.rows();
            case ReportLog log -> log.reports();
        };
    }

    private static Lessons within(Measurements news, StoredSurvey stored, int room) {
        if (news instanceof ReportLog log) {
            return Lessons.of(
                    log, stored.motion().routes().count() > 0 ? stored.motion().intervalS() : 0, room);
        }
        Survey survey = (Survey) news;
        int[] bestBeams =
                Arrays.stream(survey.sweepsDb()).mapToInt(Survey::bestBeam).toArray();
        Runs runs = Runs.of(survey);
        return Lessons.of(survey.select(
                runs.anyMoves()
                        ? Thinning.keepStretches(survey, bestBeams, room, runs)
                        : Thinning.keep(survey, bestBeams, room)));
    }

    /** Draws whole stretches, which a tracker can still follow. No beam is spared, or a blocked one would never fade. */
    private static int[] byLot(Survey old, int count) {
        List<int[]> stretches = new ArrayList<>(Runs.of(old).stretches(STRETCH));
        Collections.shuffle(stretches, new Random(0));
        return stretches.stream().flatMapToInt(Arrays::stream).limit(count).toArray();
    }

    private static Survey join(Survey fresh, Survey old, int[] kept) {
        int[] oldGroups = groups(old, 0);
        int[] freshGroups = groups(fresh, Arrays.stream(oldGroups).max().orElseThrow() + 1);
        return new Survey(
                        Stream.concat(
                                        Stream.of(fresh.sweepsDb()),
                                        Arrays.stream(kept).mapToObj(row -> old.sweepsDb()[row]))
                                .toArray(float[][]::new),
                        join(fresh.x(), old.x(), kept),
                        join(fresh.y(), old.y(), kept),
                        IntStream.concat(
                                        Arrays.stream(freshGroups),
                                        Arrays.stream(kept).map(row -> oldGroups[row]))
                                .toArray(),
                        join(timesS(fresh), timesS(old), kept))
                .withSource(fresh.units(), fresh.origin());
    }

    private static double[] join(double[] fresh, double[] old, int[] kept) {
        return DoubleStream.concat(Arrays.stream(fresh), Arrays.stream(kept).mapToDouble(row -> old[row]))
                .toArray();
    }

    /** Numbers a survey's drives afresh. A row on no drive is one of its own. */
    private static int[] groups(Survey survey, int first) {
        int[] groups = IntStream.range(first, first + survey.rows()).toArray();
        for (int[] drive : survey.drives()) {
            Arrays.stream(drive).forEach(row -> groups[row] = first + drive[0]);
        }
        return groups;
    }

    private static double[] timesS(Survey survey) {
        return IntStream.range(0, survey.rows()).mapToDouble(survey::timeS).toArray();
    }

    private static void checkAlike(Survey old, Survey fresh) {
        if (Math.abs(meanPeakDb(old) - meanPeakDb(fresh)) > MOST_SHIFT_DB) {
            throw new IllegalArgumentException(String.format(
                    Locale.ROOT,
                    "The strongest beam has a mean of %.1f dB in the new measurements and %.1f dB in the model:"
                            + " check --units and --codes, or train a new model",
                    meanPeakDb(fresh),
                    meanPeakDb(old)));
        }
    }

    private static double meanPeakDb(Survey survey) {
        return Arrays.stream(survey.sweepsDb())
                .mapToDouble(sweepDb -> sweepDb[Survey.bestBeam(sweepDb)])
                .average()
                .orElseThrow();
    }

    private static ModelData sited(ModelData model, Survey fresh) {
        Site site = model.site();
        Site.Origin origin = fresh.origin();
        if (origin == null || origin.equals(site.origin())) {
            return model;
        }
        if (site.origin() != null) {
            throw new IllegalArgumentException("The model's positions are from another --origin: leave it out");
        }
        return model.withSite(new Site(site.units(), origin, site.unlocated()));
    }

    /** Rows with no position cannot say how good a position is. */
    private static ModelData withPositionSpread(ModelData fitted, StoredSurvey before) {
        StoredSurvey stored = storedOf(fitted);
        Spreads spreads = stored.spreads();
        return fitted.withSurvey(stored.with(new Spreads(
                before.spreads().positionM(),
                spreads.shapeDb(),
                spreads.offsetDb(),
                spreads.noiseDb(),
                spreads.dropDb())));
    }
}
