package io.beamscout.internal.evaluate;

import io.beamscout.engine.BeamEngine;
import io.beamscout.internal.weights.ModelData;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** The tracker and its rivals. Each rival comes twice: within the tracker's probes, and within twice as many. */
public final class Followers {
    private static final int MOST_TUNING_SEARCHES = 600;

    /** Successive occasions are alike, and a search costs as much as hundreds of the other rivals' steps. */
    private static final int OCCASIONS_FOR_EACH_SEARCH = 6;

    private final BeamEngine engine;
    private final Track track;
    private final Map<String, Rival> rivals = new LinkedHashMap<>();
    private final String settingsNote;

    /**
     * Sets the rivals for a testbed's conditions, and never on its drives.
     *
     * @param tuneOn null for the model's own training drives
     */
    public Followers(BeamEngine engine, Track track, Testbed scored, @Nullable Testbed tuneOn) {
        this.engine = engine;
        this.track = track;
        ModelData model = ModelData.of(engine.model());
        Optional<TrainingDrives> training = tuneOn == null
                ? TrainingDrives.storedIn(model, scored)
                : Optional.of(TrainingDrives.given(tuneOn, model, scored));
        int beams = model.beams();
        if (training.isPresent()) {
            tune(training.get(), beams, scored.shiftDb());
            settingsNote = "The rivals' settings are those that lost least on "
                    + training.get().source() + ", within " + track.probes() + " probes an occasion, or "
                    + 2 * track.probes() + " for -2x.";
        } else {
            enter("neighbours", Neighbours::usual);
            enter("periodic", budget -> PeriodicSweep.usual(beams, budget));
            enter("fresh", budget -> FreshSearch.usual(beams, budget));
            settingsNote = "The model stores too few drives besides these to tune the rivals on, so they have their"
                    + " usual settings, and could do better: give --tune-on DRIVES.";
        }
    }

    private void tune(TrainingDrives training, int beams, int shiftDb) {
        int probes = track.probes();
        double hysteresisDb = track.hysteresisDb();
        Testbed drives = training.drives();
        enter("neighbours", Tuning.of(engine, Neighbours.candidates(beams, 2 * probes), hysteresisDb, drives)::best);
        enter(
                "periodic",
                Tuning.of(engine, PeriodicSweep.candidates(beams, probes, 2 * probes), hysteresisDb, drives)::best);
        // A search gives the backend no work, so this is the one that is quickest to open.
        try (BeamEngine unseeing = BeamEngine.builder(training.unseeing())
                .backend("reference")
                .codeOffsetDb(-shiftDb)
                .warmUp(false)
                .open()) {
            // With no hysteresis one occasion owes nothing to the last, so a few from all over will do.
            Testbed users = training.heldOut()
                    .thinnedTo(Math.min(MOST_TUNING_SEARCHES, Math.ceilDiv(drives.users(), OCCASIONS_FOR_EACH_SEARCH)));
            enter("fresh", Tuning.of(unseeing, FreshSearch.candidates(beams, probes, 2 * probes), 0, users)::best);
        }
    }

    private void enter(String name, IntFunction<Rival> withinBudget) {
        rivals.put(name, withinBudget.apply(track.probes()));
        rivals.put(name + "-2x", withinBudget.apply(2 * track.probes()));
    }

    /** Follows every drive from a cold start. Tells {@code done} how many occasions are finished so far. */
    public Evaluation evaluate(Testbed drives, IntConsumer done) {
        List<String> remarks = new ArrayList<>(List.of(settingsNote));
        rivals.forEach((name, rival) -> remarks.add(name + " is " + rival.description() + "."));
        remarks.addAll(Evaluation.noiseRemark(engine, drives));
        return new Evaluation(
                drives,
                Judge.drives(contenders(track.hysteresisDb()), drives, done),
                Double.POSITIVE_INFINITY,
                remarks,
                Drift.ofTrackers(engine, track, drives));
    }

    double hysteresisDb() {
        return track.hysteresisDb();
    }

    List<Contender> contenders(double hysteresisDb) {
        List<Contender> all = new ArrayList<>();
        all.add(new Contender(
                Track.NAME,
                "follows the user through the stored survey, with one round of " + track.probes() + " probes",
                false,
                false,
                new Track(track.probes(), hysteresisDb).strategy(engine)));
        rivals.forEach((name, rival) ->
                all.add(Contender.measuring(name, rival.description(), rival.strategy(engine, hysteresisDb))));
        Contender lookUp = Contender.positionTop(engine);
        all.add(Contender.measuring(
                lookUp.name(), lookUp.description(), Serving.afresh(lookUp.strategy(), hysteresisDb)));
        return all;
    }
}
