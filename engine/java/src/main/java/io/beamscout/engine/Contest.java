package io.beamscout.engine;

import io.beamscout.internal.kernels.BackendException;
import io.beamscout.internal.kernels.BackendProvider;
import io.beamscout.internal.kernels.Deviation;
import io.beamscout.internal.kernels.Workers;
import io.beamscout.internal.weights.ModelData;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.LongSupplier;

/** The "auto" backend: of those that agree with the reference on this model, the fastest at the expected work. */
final class Contest {
    private static final long TIMING_NANOS = Duration.ofMillis(200).toNanos();
    private static final int LEAST_TIMINGS = 2;

    /** Past this, every device is full and more users would only make the contest longer. */
    private static final int MAX_USERS = 128;

    private final ModelData model;
    private final Workers workers;
    private final Scheme scheme;
    private final int users;
    private final LongSupplier clock;

    Contest(ModelData model, Workers workers, Scheme scheme, int users, LongSupplier clock) {
        this.model = model;
        this.workers = workers;
        this.scheme = scheme;
        this.users = Math.min(users, MAX_USERS);
        this.clock = clock;
    }

    BeamEngine openWinner(List<BackendProvider> providers) {
        List<String> findings = new ArrayList<>();
        BackendProvider winner = null;
        long fastest = Long.MAX_VALUE;
        for (BackendProvider provider :
                providers.stream().filter(BackendProvider::isContender).toList()) {
            try {
                long nanos = checkAndTime(provider);
                findings.add(String.format(Locale.ROOT, "%s took %.0f us", provider.name(), nanos / 1e3));
                if (nanos < fastest) {
                    fastest = nanos;
                    winner = provider;
                }
            } catch (BackendException e) {
                findings.add(provider.name() + " is out: " + e.getMessage());
            }
        }
        String reasons = "\n  " + String.join("\n  ", findings);
        if (winner == null) {
            throw new BackendException("No backend can run this model:" + reasons);
        }
        String description = winner.name() + " (" + winner.device() + "), the fastest for " + scheme.name()
                + " in batches of " + users + ":" + reasons;
        return new BeamEngine(model, winner, description, workers);
    }

    private long checkAndTime(BackendProvider provider) {
        BeamEngine engine = new BeamEngine(model, provider, provider.name(), workers);
        try {
            engine.newSearch(scheme); // refuses a scheme that the model cannot run
            Deviation deviation = Deviation.fromReference(engine.current().backend, model.weights());
            if (!deviation.isWithinTolerance()) {
                throw new BackendException("It differs from the reference by " + deviation + ".");
            }
            new WarmUp(engine, clock.getAsLong(), clock).warmNetworks();
            if (scheme.needsSurvey()) {
                new WarmUp(engine, clock.getAsLong(), clock).warmSurvey();
            }
            return shortestNanos(new MadeUpUsers(engine, scheme, users));
        } finally {
            engine.freeModels();
        }
    }

    private long shortestNanos(MadeUpUsers load) {
        long end = clock.getAsLong() + TIMING_NANOS;
        long shortest = Long.MAX_VALUE;
        for (int timings = 0; timings < LEAST_TIMINGS || clock.getAsLong() - end < 0; timings++) {
            long began = clock.getAsLong();
            load.decideAll();
            shortest = Math.min(shortest, clock.getAsLong() - began);
        }
        return shortest;
    }
}
