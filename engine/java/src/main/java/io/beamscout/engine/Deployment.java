package io.beamscout.engine;

import io.beamscout.internal.belief.ParticleFilter;
import io.beamscout.internal.belief.Posterior;
import io.beamscout.internal.kernels.Backend;
import io.beamscout.internal.weights.ModelData;
import io.beamscout.internal.weights.StoredSurvey;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * A model loaded into a backend. It counts the searches on it, so that the thread that swaps models
 * can free an old one without ever making the scheduler's thread wait.
 */
final class Deployment {
    private static final int FREED = Integer.MIN_VALUE;

    final ModelData model;
    final Backend backend;

    private final @Nullable Posterior posterior;
    private final AtomicInteger users = new AtomicInteger();
    private @Nullable ParticleFilter filter;

    Deployment(ModelData model, Backend backend) {
        this.model = model;
        this.backend = backend;
        StoredSurvey survey = model.survey();
        posterior = survey == null ? null : new Posterior(survey, model.shape());
    }

    /** The engine lets nothing that needs a survey meet a model without one. */
    Posterior posterior() {
        return Objects.requireNonNull(posterior);
    }

    /** Maps the survey's routes, which takes up to a second and which only trackers need. */
    void prepareTracking() {
        if (filter == null) {
            filter = new ParticleFilter(posterior());
        }
    }

    ParticleFilter filter() {
        return Objects.requireNonNull(filter);
    }

    /** Fails only where a swap has just freed this one, and so has put a newer in its place. */
    boolean tryAcquire() {
        return users.incrementAndGet() > 0;
    }

    void release() {
        users.decrementAndGet();
    }

    boolean freeIfUnused() {
        boolean unused = users.compareAndSet(0, FREED);
        if (unused) {
            backend.close();
        }
        return unused;
    }
}
