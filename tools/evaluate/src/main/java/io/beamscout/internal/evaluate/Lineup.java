package io.beamscout.internal.evaluate;

import static io.beamscout.internal.evaluate.Contender.PROBES;

import io.beamscout.engine.Scheme;
import io.beamscout.internal.engine.AdaptiveDefaults;
import io.beamscout.internal.weights.ModelData;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The schemes under test.
 *
 * @param notes what a reader must know of them, such as why one is missing
 */
public record Lineup(List<Entry> entries, List<String> notes) {
    public static final String ADAPTIVE = Scheme.adaptive().name();

    /** The adaptive scheme with no early stop, to set beside the others at their number of probes. */
    static final String ADAPTIVE_IN_FULL = ADAPTIVE + "-" + PROBES;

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
        return of(model, names, AdaptiveDefaults.TOLERANCE_DB, AdaptiveDefaults.PROBES_A_ROUND);
    }

    /** Like {@link #of(ModelData, List)}, with other settings for the adaptive scheme. */
    public static Lineup of(ModelData model, List<String> names, double toleranceDb, int probesPerRound) {
        List<Entry> all = List.of(
                new Entry(Scheme.twoStage(), "3 probes from the codebook, then the 5 best predicted"),
                new Entry(Scheme.iterative(), "8 probes, each chosen after the last one's report"),
                new Entry(
                        Scheme.adaptive(toleranceDb, PROBES, probesPerRound),
                        "searches the stored survey until it expects to lose under " + toleranceDb + " dB"),
                new Entry(
                        ADAPTIVE_IN_FULL,
                        Scheme.adaptive(0, PROBES, probesPerRound),
                        "searches the stored survey with all 8 probes"));
        List<Entry> entries = new ArrayList<>(names.isEmpty() ? all : named(all, names));
        List<String> notes = new ArrayList<>();
        if (!model.hasCodebook()) {
            notes.add("The model has no codebook, so two-stage works out its first stage at each user's position.");
        }
        if (!model.hasSurvey() && entries.removeIf(entry -> !entry.usesNetworks())) {
            if (!names.isEmpty()) {
                throw new IllegalArgumentException("The adaptive scheme needs a stored survey, and the model has none:"
                        + " make one with 'beamscout train', without --no-survey");
            }
            notes.add("The model has no stored survey, so adaptive is left out.");
        }
        return new Lineup(entries, notes);
    }

    private static List<Entry> named(List<Entry> all, List<String> names) {
        List<String> known = all.stream().map(Entry::name).toList();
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
        return find(Scheme.iterative().name()).orElse(entries.getFirst().scheme);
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
