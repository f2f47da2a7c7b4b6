package io.beamscout.internal.evaluate;

import io.beamscout.engine.BeamSearch;
import io.beamscout.engine.Prediction;
import io.beamscout.internal.simulate.Channel;
import io.beamscout.internal.simulate.Decibels;
import io.beamscout.internal.simulate.Receiver;
import io.beamscout.internal.simulate.Truth;
import io.beamscout.internal.survey.Handset;
import io.beamscout.internal.survey.Survey;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The users to try schemes on. A probe reads the survey, under the conditions; a choice is judged by the
 * truth, where it is known.
 *
 * @param trueDb each user's power that choices are judged by: the noiseless one, or else the survey's
 * @param logged for a log, each row's report; {@code trueDb} is then only the most that each power can be
 * @param shiftDb added to a power before it is coded, for the engine to take off again
 */
public record Testbed(
        Survey survey,
        @Nullable Truth truth,
        float[][] trueDb,
        @Nullable List<Logged> logged,
        int shiftDb,
        Conditions conditions) {
    /** Makes a testbed with ideal conditions. */
    public Testbed(Survey survey, @Nullable Truth truth) {
        this(
                survey,
                truth,
                truth == null ? survey.sweepsDb() : noiselessDb(truth),
                null,
                Handset.shiftDbFor(survey),
                Conditions.IDEAL);
    }

    private static float[][] noiselessDb(Truth truth) {
        return truth.channels().stream()
                .map(Channel::sweepMw)
                .map(sweepMw -> Sweeps.of(sweepMw.length, beam -> Decibels.of(sweepMw[beam])))
                .toArray(float[][]::new);
    }

    public int users() {
        return survey.rows();
    }

    public boolean isLog() {
        return logged != null;
    }

    boolean knowsNoise() {
        return truth != null && truth.receiver().noiseMw() > 0;
    }

    /** Says how powers are brought into the codes' range, where they must be. */
    public List<String> shiftNote() {
        return shiftDb == 0 || !conditions.isCoded()
                ? List.of()
                : List.of("The powers lie outside the range of 5G's codes, so they are shifted by " + shiftDb
                        + " dB for coding, and back again after.");
    }

    public Testbed under(Conditions others) {
        return new Testbed(survey, truth, trueDb, logged, shiftDb, others);
    }

    public Testbed select(int... rows) {
        return select(rows, survey.select(rows));
    }

    /** Returns some rows, which may repeat, as other drives at other times. */
    Testbed rearranged(int[] rows, int[] drives, double[] timesS) {
        Survey chosen = survey.select(rows);
        return select(rows, new Survey(chosen.sweepsDb(), chosen.x(), chosen.y(), drives, timesS));
    }

    private Testbed select(int[] rows, Survey chosen) {
        Truth all = truth;
        List<Logged> reports = logged;
        return new Testbed(
                chosen,
                all == null
                        ? null
                        : new Truth(
                                all.receiver(),
                                Arrays.stream(rows)
                                        .mapToObj(all.channels()::get)
                                        .toList()),
                Arrays.stream(rows).mapToObj(row -> trueDb[row]).toArray(float[][]::new),
                reports == null
                        ? null
                        : Arrays.stream(rows).mapToObj(reports::get).toList(),
                shiftDb,
                conditions);
    }

    /** Returns at most so many users, evenly spaced, since a survey's first rows may all be from one street. */
    public Testbed thinnedTo(int most) {
        return select(evenlySpaced(Math.min(most, users()), users()).toArray());
    }

    /** Returns evenly spaced drives, one after another and each in order of time, cut off at so many occasions. */
    public Testbed drivesUpTo(int most) {
        int[][] drives = drives();
        int count = Math.clamp(Math.ceilDiv((long) most * drives.length, users()), 1, drives.length);
        return select(evenlySpaced(count, drives.length)
                .flatMap(drive -> Arrays.stream(drives[drive]))
                .limit(most)
                .toArray());
    }

    static IntStream evenlySpaced(int count, int among) {
        return IntStream.range(0, count).map(i -> (int) ((long) i * among / count));
    }

    /** Tells whether any row is known to follow another. */
    public boolean hasDrives() {
        return (survey.groups() != null || survey.timesS() != null) && drives().length < users();
    }

    /** Refuses rows that are not known to follow one another. */
    public Testbed requireDrives() {
        if (survey.groups() == null && survey.timesS() == null) {
            throw new IllegalArgumentException("The tracker follows drives, and these rows are in none: give"
                    + " --groups FILE, or a column named group or time");
        }
        return this;
    }

    /** Returns each drive's rows, in order of time. Rows with no groups are one drive. */
    int[][] drives() {
        int[] all = IntStream.range(0, users()).toArray();
        return survey.groups() != null
                ? survey.drives()
                : rearranged(
                                all,
                                new int[all.length],
                                Arrays.stream(all).mapToDouble(survey::timeS).toArray())
                        .drives();
    }

    /** Returns the rows a few at a time. */
    int[][] batchesOf(int size) {
        List<int[]> batches = new ArrayList<>();
        for (int from = 0; from < users(); from += size) {
            batches.add(IntStream.range(from, Math.min(from + size, users())).toArray());
        }
        return batches.toArray(int[][]::new);
    }

    /** Tells whether a scheme may know where a user is. */
    boolean isLocated(int user) {
        return conditions.located() && survey.isLocated(user);
    }

    void start(BeamSearch search, int user) {
        if (isLocated(user)) {
            search.start(survey.x()[user], survey.y()[user]);
        } else {
            search.startUnlocated();
        }
    }

    /** Begins a prediction with what may be known of a user before any probe. */
    Prediction start(Prediction prediction, int user) {
        return isLocated(user) ? prediction.at(survey.x()[user], survey.y()[user]) : prediction.unlocated();
    }

    /** Sends a search's round of probes to a user and reports what comes back. Returns the probes. */
    int[] answer(BeamSearch search, int user) {
        int[] probes =
                IntStream.range(0, search.probeCount()).map(search::probe).toArray();
        measure(user, probes).sendTo(search);
        return probes;
    }

    /** Sends one round of probes to a user. */
    Feedback measure(int user, int... probes) {
        if (losesReport(user)) {
            return Feedback.lost(survey.beams());
        }
        Logged report = logged == null ? null : logged.get(user);
        int[] heard = report == null
                ? probes
                : Arrays.stream(probes).filter(report::lists).toArray();
        float[] powersDb = Feedback.silence(survey.beams());
        for (int beam : heard) {
            powersDb[beam] = readingDb(user, beam);
        }
        // A coded report speaks of every probe, which a log cannot if it never measured one of them.
        if (!conditions.isCoded() || (report != null && !Arrays.stream(probes).allMatch(report::covers))) {
            return Feedback.exact(probes, powersDb);
        }
        // A probe that a log leaves out is weaker than those it lists, which a full report says. If it lists none,
        // an empty report is nearest the truth: a lost one would not steer the scheme away from them.
        int room = heard.length < probes.length
                ? Math.clamp(heard.length, 1, conditions.reported())
                : conditions.reported();
        Handset handset = new Handset(room, shiftDb);
        handset.measure(powersDb, heard, heard.length);
        return Feedback.coded(probes, handset, survey.beams());
    }

    /** Returns the sweep as the handset reads it, which only a judge may see whole. */
    float[] readingsDb(int user) {
        return Sweeps.of(survey.beams(), beam -> readingDb(user, beam));
    }

    private float readingDb(int user, int beam) {
        return (float) Receiver.quantise(survey.sweepsDb()[user][beam] - conditions.downDb(), conditions.stepDb());
    }

    /** Seeded by the drive and the time, so that every contender loses the same reports. */
    boolean losesReport(int user) {
        if (conditions.lostShare() == 0) {
            return false;
        }
        int[] groups = survey.groups();
        long seed = Double.doubleToLongBits(survey.timeS(user)) * 1_000_003 + (groups == null ? 0 : groups[user]);
        return new SplittableRandom(seed).nextDouble() < conditions.lostShare();
    }
}
