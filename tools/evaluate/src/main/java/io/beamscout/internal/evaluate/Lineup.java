package io.beamscout.internal.evaluate;

import static io.beamscout.internal.evaluate.Contender.PROBES;

import io.beamscout.engine.Scheme;
import io.beamscout.internal.engine.AdaptiveDefaults;
import io.beamscout.internal.weights.ModelData;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The schemes under test.
 *
 * @param entries the searches, of which there may be none
 * @param tracks whether the tracker is among them
 * @param notes what a reader must know of them, such as why one is missing
 */
public record Lineup(List<Entry> entries, boolean tracks, List<String> notes) {
    public static final String ADAPTIVE = Scheme.adaptive().name();

    /** The adaptive scheme with no early stop, to set beside the others at their number of probes. */
    static final String ADAPTIVE_IN_FULL = ADAPTIVE + "-" + PROBES;

    private static final String NEEDS_NETWORKS = "The two-stage and iterative schemes need networks, and the model has"
            + " none: choose adaptive or track, or train a model with networks";
    private static final String NEEDS_SURVEY = "The adaptive scheme and track need a stored survey, and the model has"
            + " none: make one with 'beamscout train', without --no-survey";

    /** A scheme, its row's name, and what it does in a few words. */
    public record Entry(String name, Scheme scheme, String description) {
        Entry(Scheme scheme, String description) {
            this(scheme.name(), scheme, description);
        }

        boolean usesNetworks() {
            return !scheme.name().equals(ADAPTIVE);
        }
    }

    /** Returns the schemes with these names, or for no names all that the model can run. */
    public static Lineup of(ModelData model, List<String> names) {
        return of(
                model, names, AdaptiveDefaults.TOLERANCE_DB, AdaptiveDefaults.PROBES, AdaptiveDefaults.PROBES_A_ROUND);
    }

    /** Like {@link #of(ModelData, List)}, with other settings for the adaptive scheme. */
    public static Lineup of(ModelData model, List<String> names, double toleranceDb, int probes, int probesPerRound) {
        List<Entry> all = List.of(
                new Entry(Scheme.twoStage(), "3 probes from the codebook, then the 5 best predicted"),
                new Entry(Scheme.iterative(), "8 probes, each chosen after the last one's report"),
                new Entry(
                        Scheme.adaptive(toleranceDb, probes, probesPerRound),
                        "searches the stored survey until it expects to lose under " + toleranceDb + " dB"),
                new Entry(
                        ADAPTIVE_IN_FULL,
                        Scheme.adaptive(0, PROBES, probesPerRound),
                        "searches the stored survey with all 8 probes"));
        List<Entry> entries = new ArrayList<>(names.isEmpty() ? all : named(all, names));
        List<String> notes = new ArrayList<>();
        if (!model.hasNetworks() && entries.removeIf(Entry::usesNetworks)) {
            if (!names.isEmpty()) {
                throw new IllegalArgumentException(NEEDS_NETWORKS);
            }
            notes.add("The model has no networks, so two-stage, iterative, largest-mean and uniform are left out.");
        }
        if (!model.hasNetworks()) {
            notes.add("position-top and position look their beams up in the stored survey.");
        } else if (!model.hasCodebook()) {
            notes.add("The model has no codebook, so two-stage works out its first stage at each user's position.");
        }
        if (!model.hasSurvey() && (entries.removeIf(entry -> !entry.usesNetworks()) || names.contains(Track.NAME))) {
            if (!names.isEmpty()) {
                throw new IllegalArgumentException(NEEDS_SURVEY);
            }
            notes.add("The model has no stored survey, so adaptive is left out, and so is track.");
        }
        return new Lineup(entries, model.hasSurvey() && (names.isEmpty() || names.contains(Track.NAME)), notes);
    }

    /** Refuses, with the reason, a scheme that a model cannot run. */
    public static void check(ModelData model, String name) {
        of(model, List.of(name));
    }

    private static List<Entry> named(List<Entry> all, List<String> names) {
        List<String> known = Stream.concat(all.stream().map(Entry::name), Stream.of(Track.NAME))
                .toList();
        for (String name : names) {
            if (!known.contains(name)) {
                throw new IllegalArgumentException(
                        "There is no scheme '" + name + "': choose from " + String.join(", ", known));
            }
        }
        return all.stream().filter(entry -> names.contains(entry.name)).toList();
    }

    /** Returns the scheme that gives a backend the most work. */
    public Scheme dearest() {
        return find(Scheme.iterative().name())
                .orElse(entries.isEmpty() ? Scheme.adaptive() : entries.getFirst().scheme);
    }

    public Optional<Scheme> find(String name) {
        return entries.stream()
                .filter(entry -> entry.name.equals(name))
                .map(Entry::scheme)
                .findAny();
    }

    boolean has(Scheme scheme) {
        return entries.stream().anyMatch(entry -> entry.scheme.name().equals(scheme.name()));
    }
}
