package io.beamscout.engine;

import io.beamscout.internal.kernels.Query;
import io.beamscout.internal.weights.Codebook;
import io.beamscout.internal.weights.ModelData;
import io.beamscout.internal.weights.Position;
import java.util.Arrays;

/**
 * The search for one user's beam: a state machine that the scheduler drives. It never waits, calls
 * nothing back, and on a warm CPU backend allocates nothing. Make one for each user slot and reuse it.
 *
 * {@snippet :
 * search.start(x, y);
 * while (!search.isDone()) {
 *     for (int i = 0; i < search.probeCount(); i++) {
 *         int beam = search.probe(i);
 *         search.report(beam, radio.measure(beam));
 *     }
 *     search.advance();
 * }
 * radio.transmitOn(search.bestBeam());
 * }
 *
 * <p>A bad argument throws {@link IllegalArgumentException} and a call out of order {@link
 * IllegalStateException}. Both leave the search as it was.
 *
 * <p>A search belongs to its engine's scheduler thread; see {@link BeamEngine}.
 */
public abstract class BeamSearch {
    private enum State {
        UNSTARTED,
        PROBING,
        DONE
    }

    final BeamEngine engine;
    final Scheme scheme;

    /** Its mean is what {@link #bestBeam} ranks by. */
    final Query query;

    final Round round;
    final CodedPowers codedPowers;

    /** The model that this search started on, held against being freed until the search is done. */
    Deployment deployment;

    /** Set by a step, and cleared by the {@link Batcher} that carries it out. */
    Work work = Work.NONE;

    /** Lets the batcher notice a search that is listed twice. */
    long lastBatch;

    double expectedLossDb = Double.NaN;

    /** The first beam asked for, which no report had a part in choosing; -1 until then. */
    int openingProbe = -1;

    private final boolean[] asked;
    private State state = State.UNSTARTED;
    private boolean holdsDeployment;
    private boolean located;
    private boolean offMap;

    BeamSearch(BeamEngine engine, Scheme scheme) {
        this.engine = engine;
        this.scheme = scheme;
        deployment = engine.current();
        query = new Query(engine.beams(), deployment.model.mask());
        round = new Round(engine, scheme.probes(), scheme.probes());
        codedPowers = new CodedPowers(query);
        asked = new boolean[engine.beams()];
    }

    /**
     * Begins a search and chooses its first probes, dropping any search under way.
     *
     * @param x metres east of the base station
     * @param y metres north of it
     */
    public final void start(double x, double y) {
        engine.checkOpen();
        Checks.position(x, y);
        restartAt(x, y);
        engine.batcher.carryOut(this);
    }

    /** Like {@link #start}, for a user whose position is not known. */
    public final void startUnlocated() {
        engine.checkOpen();
        Position nowhere = switchModel().site().unlocated();
        located = false;
        offMap = false;
        restart(nowhere.x(), nowhere.y());
        engine.batcher.carryOut(this);
    }

    /** Tells whether the scheme has made its choice. */
    public final boolean isDone() {
        checkStarted();
        return state == State.DONE;
    }

    /** Returns the number of beams to probe in this round, which is 0 only when done. */
    public final int probeCount() {
        checkStarted();
        return round.count();
    }

    /** Returns a beam to probe in this round, for an index below {@link #probeCount}, best first. */
    public final int probe(int index) {
        checkStarted();
        return round.probe(index);
    }

    /**
     * Gives the power measured on one of this round's probes, once, in dB or dBm as in the survey. A
     * report that comes after its round's {@link #advance} is refused.
     *
     * @param rsrpDb from -1000 to 1000; for a beam that was not heard, give the receiver's floor
     */
    public final void report(int beam, double rsrpDb) {
        checkProbing();
        float power = round.takePower(beam, rsrpDb);
        query.measure(beam, power);
        query.meanDb[beam] = power;
    }

    /** Gives this round's report from a handset that lists up to 4 beams; see {@link #reportCodes(int[], int[], int, int)}. */
    public final void reportCodes(int[] beams, int[] codes, int count) {
        reportCodes(beams, codes, count, Round.USUALLY_REPORTED);
    }

    /**
     * Gives this round's whole report as a 5G handset sent it, in place of {@link #report}. A probe that a full
     * report leaves out is weaker than the last listed, and one that a shorter report leaves out was too weak
     * to detect. For a report that never came, call neither. The round may have up to 16 probes.
     *
     * @param beams probes of this round, strongest first
     * @param codes the first beam's 7-bit L1-RSRP code, and then each other beam's 4-bit differential code
     * @param count how many beams the report lists
     * @param capacity the most that it could list, from 1 to 8
     */
    public final void reportCodes(int[] beams, int[] codes, int count, int capacity) {
        checkProbing();
        round.takeCodes(beams, codes, count, capacity);
        double floorDb =
                Math.max(deployment.model.weights().scaling().rsrpFloorDb(), round.middleDb(RsrpCodes.WEAKEST));
        codedPowers.take(round, beams, codes, count, capacity, (float) floorDb);
    }

    /**
     * Ends this round, and chooses the next one's probes or the beam. A probe with no report counts as
     * lost: it is spent, it is not asked for again, and its beam can still win on its prediction.
     */
    public final void advance() {
        checkProbing();
        endRound();
        engine.batcher.carryOut(this);
    }

    /**
     * Does now, while the probes are on the air, the part of the next {@link #advance} that needs no
     * report. In an iterative search that scores {@linkplain Scheme#withAllCandidates every candidate}
     * that is all but one pass; in the others it is nothing. It never changes a decision.
     */
    public final void lookAhead() {
        checkProbing();
        planLookAhead();
        engine.batcher.carryOut(this);
    }

    /**
     * Returns the beam to transmit on, by all that is known so far. It is valid from {@link #start}
     * on, so a scheduler at its deadline may take it and stop.
     */
    public final int bestBeam() {
        checkStarted();
        float[] expected = query.meanDb;
        int best = 0;
        for (int beam = 1; beam < expected.length; beam++) {
            if (expected[beam] > expected[best]) {
                best = beam;
            }
        }
        return expected[best] == Float.NEGATIVE_INFINITY && round.count() > 0 ? round.probe(0) : best;
    }

    /**
     * Returns what {@link #bestBeam} ranks by: a beam's reported power, or else its latest prediction,
     * or −∞ where the scheme has made none. The adaptive scheme weighs a report against the model's noise floor.
     */
    public final double expectedDb(int beam) {
        checkStarted();
        return query.meanDb[Checks.beam(beam, asked.length)];
    }

    /**
     * Returns how many dB the scheme expects {@link #bestBeam} to fall short of the strongest beam, as
     * of the last {@link #start} or {@link #advance}. Only the adaptive scheme knows; the others give NaN.
     */
    public final double expectedLossDb() {
        checkStarted();
        return expectedLossDb;
    }

    /**
     * Tells whether the position lies outside the codebook's map. The search then runs as if from the
     * centre of the nearest cell. A model with no codebook has no map.
     */
    public final boolean isOffMap() {
        checkStarted();
        return offMap;
    }

    // A scheme is three steps. Each either opens a round, finishes, or sets the work it needs.

    /** Takes the first step, with the query at the user's position and nothing measured. */
    abstract void begin();

    /** Takes the step after a round's reports. If the backend fails, it will be called again. */
    abstract void endRound();

    /** Takes the step after the backend has done the work that was set. */
    abstract void resume(Work done);

    /** Sets the work that can be done before this round's reports come, if there is any. */
    void planLookAhead() {}

    /** Undoes what setting the work changed, since the backend has failed. */
    void abandon() {}

    /** Opens a round with no probes yet. */
    final void openRound() {
        state = State.PROBING;
        round.open();
    }

    final void ask(int beam) {
        round.add(beam);
        asked[beam] = true;
        if (openingProbe < 0) {
            openingProbe = beam;
        }
    }

    /** Asks for the beam with the lowest {@code sign * value} of those not yet asked for. */
    final void askLowest(float[] values, float sign) {
        int lowest = -1;
        for (int beam = 0; beam < values.length; beam++) {
            if (!asked[beam] && (lowest < 0 || sign * values[beam] < sign * values[lowest])) {
                lowest = beam;
            }
        }
        ask(lowest);
    }

    final boolean wasAsked(int beam) {
        return asked[beam];
    }

    final boolean isLocated() {
        return located;
    }

    final void finish() {
        state = State.DONE;
        round.open();
        releaseModel();
    }

    final void restartAt(double x, double y) {
        Codebook codebook = switchModel().codebook();
        located = true;
        offMap = false;
        if (codebook == null || codebook.grid().contains(x, y)) {
            restart(x, y);
        } else {
            offMap = true;
            int cell = codebook.grid().nearestCell(x, y);
            restart(codebook.grid().centreX(cell), codebook.grid().centreY(cell));
        }
    }

    private void restart(double x, double y) {
        state = State.UNSTARTED;
        round.open();
        round.reports.clear();
        if (located) {
            round.reports.locate(x, y);
        }
        codedPowers.clear();
        openingProbe = -1;
        Arrays.fill(asked, false);
        Arrays.fill(query.meanDb, Float.NEGATIVE_INFINITY);
        query.reset(x, y);
        query.mask = scheme.maskOr(deployment.model.mask());
        begin();
    }

    private ModelData switchModel() {
        releaseModel();
        deployment = engine.acquire();
        holdsDeployment = true;
        return deployment.model;
    }

    private void releaseModel() {
        if (holdsDeployment) {
            holdsDeployment = false;
            deployment.release();
        }
    }

    final void checkStarted() {
        if (state == State.UNSTARTED) {
            throw new IllegalStateException("the search has not been started: call start first");
        }
    }

    private void checkProbing() {
        engine.checkOpen();
        if (isDone()) {
            throw new IllegalStateException("the search is done: take bestBeam, or call start for a new one");
        }
    }
}
