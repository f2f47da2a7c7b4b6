package io.beamscout.engine;

import io.beamscout.internal.engine.Backends;
import io.beamscout.internal.kernels.BackendProvider;
import io.beamscout.internal.kernels.Workers;
import io.beamscout.internal.weights.ModelData;
import io.beamscout.internal.weights.Require;
import io.beamscout.internal.weights.Shape;
import io.beamscout.weights.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ThreadFactory;

/**
 * A model on a backend, and the searches that run on it.
 *
 * <h2>Threads</h2>
 *
 * An engine and all that it makes (searches, predictions and monitors) belong together to one thread at
 * a time: the <em>scheduler thread</em>. It may hand them to another through any happens-before edge.
 * Only {@link #swap}, {@link #model}, {@link #backend} and {@link #description} are for any thread at
 * any time. For several scheduler threads, open an engine for each; they share the model's weights.
 *
 * <h2>Real time</h2>
 *
 * Opening, swapping, closing and the {@code new} methods may allocate, lock and be slow. On a warm CPU
 * backend no other call that succeeds allocates, locks or blocks, except to wait for a pass that a worker
 * has begun. Start the JVM with {@code --add-modules jdk.incubator.vector}; without it the engine logs
 * one warning and runs plain Java kernels.
 *
 * <h2>Errors</h2>
 *
 * A batch with a bad argument or an unstarted search is refused before any search in it has changed. A
 * backend that is missing or fails throws an {@link IllegalStateException} that names the remedy. After a
 * failure a call on one search can be repeated. A batch may have moved some of its searches and not
 * others, so start them again.
 */
public final class BeamEngine implements AutoCloseable {
    final Batcher batcher = new Batcher(this);

    private final BackendProvider provider;
    private final String description;
    private final Workers workers;
    private final Shape shape;

    /** Every model not yet freed, the current one too. Also the lock of swapping and closing. */
    private final List<Deployment> deployments = new ArrayList<>();

    /** Whether something has been made that needs a stored survey, as every later model then must have. */
    private volatile boolean needsSurvey;

    private boolean warmsUp;

    private volatile Deployment current;
    private volatile boolean closed;

    BeamEngine(ModelData model, BackendProvider provider, String description, Workers workers) {
        this.provider = provider;
        this.description = description;
        this.workers = workers;
        shape = model.shape();
        current = new Deployment(model, provider.open(model.weights(), workers));
        deployments.add(current);
    }

    /** Opens a warm engine on the CPU backend, which works on the calling thread alone. */
    public static BeamEngine open(Model model) {
        return builder(model).open();
    }

    /** Begins to open an engine with other settings. */
    public static Builder builder(Model model) {
        return new Builder(ModelData.of(model));
    }

    /**
     * Makes a search for one user slot, to be reused for every decision. The first adaptive one {@linkplain
     * Builder#warmUp warms up}, for 3 seconds at most.
     *
     * @throws IllegalArgumentException if the scheme has more probes than the model has beams, or is
     *     adaptive and the model has no stored survey
     */
    public BeamSearch newSearch(Scheme scheme) {
        checkOpen();
        BeamSearch search = scheme.newSearch(this);
        if (scheme.needsSurvey()) {
            prepareSurvey("the adaptive scheme");
        }
        return search;
    }

    /**
     * Makes a running measure of how far the site has drifted from the model. It may {@linkplain
     * Builder#warmUp warm up}, for 3 seconds at most.
     *
     * @throws IllegalArgumentException if the model has no stored survey
     */
    public SurpriseMonitor newSurpriseMonitor() {
        checkOpen();
        prepareSurvey("the surprise monitor");
        return new SurpriseMonitor(this);
    }

    /** Makes a reusable view of every beam's mean, variance and score. */
    public Prediction newPrediction() {
        checkOpen();
        return new Prediction(this);
    }

    /** Does {@link BeamSearch#start} for the first {@code count} searches in one batch. */
    public void start(BeamSearch[] searches, double[] x, double[] y, int count) {
        batcher.check(searches, count, false);
        Checks.positions(x, y, count);
        try {
            for (int i = 0; i < count; i++) {
                searches[i].restartAt(x[i], y[i]);
            }
        } finally {
            batcher.carryOut(searches, count);
        }
    }

    /**
     * Does {@link BeamSearch#advance} for the first {@code count} searches in one batch, passing over
     * those that are done. They may differ in scheme and round, and each decides as it would alone.
     */
    public void advance(BeamSearch[] searches, int count) {
        batcher.check(searches, count, true);
        for (int i = 0; i < count; i++) {
            if (!searches[i].isDone()) {
                searches[i].endRound();
            }
        }
        batcher.carryOut(searches, count);
    }

    /** Does {@link BeamSearch#lookAhead} in one batch, passing over the searches that are done. */
    public void lookAhead(BeamSearch[] searches, int count) {
        batcher.check(searches, count, true);
        for (int i = 0; i < count; i++) {
            if (!searches[i].isDone()) {
                searches[i].planLookAhead();
            }
        }
        batcher.carryOut(searches, count);
    }

    /**
     * Makes another model for the same array the current one. The calling thread does all the loading,
     * so call it from any thread but the scheduler's, which then never pauses.
     *
     * <p>Searches under way finish on the model they started with. An old model is freed by the first
     * swap after its last search has finished or restarted, or by {@link #close}. If loading fails,
     * nothing changes. Once the engine has made an adaptive search or a surprise monitor, it refuses a
     * model with no stored survey.
     *
     * @throws IllegalArgumentException if the model is for another array, or lacks a survey that is needed
     */
    public void swap(Model model) {
        ModelData data = ModelData.of(model);
        if (!data.shape().array().equals(shape.array())) {
            throw new IllegalArgumentException("the engine serves a " + shape.array()
                    + " array, but the new model is for " + data.shape().array());
        }
        synchronized (deployments) {
            checkOpen();
            if (needsSurvey && !data.hasSurvey()) {
                throw new IllegalArgumentException(
                        "the new model has no stored survey, which this engine's adaptive searches and surprise monitors need");
            }
            Deployment next = new Deployment(data, provider.open(data.weights(), workers));
            deployments.add(next);
            current = next;
            deployments.removeIf(deployment -> deployment != next && deployment.freeIfUnused());
        }
    }

    /** Returns the model that a search started now would use. */
    public Model model() {
        return current.model;
    }

    /** Returns the name of the backend in use, such as "cpu". It is never "auto". */
    public String backend() {
        return provider.name();
    }

    /** Says, for people, which backend and device are in use and, after "auto", why. */
    public String description() {
        return description;
    }

    /**
     * Frees the device and ends the worker threads, waiting for them and for a swap under way. Searches
     * can still be read but not moved on. A second call does nothing.
     */
    @Override
    public void close() {
        try (workers) {
            freeModels();
        }
    }

    void freeModels() {
        synchronized (deployments) {
            closed = true;
            while (!deployments.isEmpty()) {
                deployments.removeLast().backend.close();
            }
        }
    }

    private void prepareSurvey(String user) {
        if (needsSurvey) {
            return;
        }
        synchronized (deployments) {
            if (!current.model.hasSurvey()) {
                throw new IllegalArgumentException(user + " needs a model with a stored survey, and this one has none:"
                        + " make it with 'beamscout train', without --no-survey");
            }
            needsSurvey = true;
        }
        if (warmsUp) {
            new WarmUp(this, System.nanoTime(), System::nanoTime).warmSurvey();
        }
    }

    int beams() {
        return shape.beams();
    }

    Deployment current() {
        return current;
    }

    Deployment acquire() {
        Deployment deployment;
        do {
            deployment = current;
        } while (!deployment.tryAcquire());
        return deployment;
    }

    void checkOpen() {
        if (closed) {
            throw new IllegalStateException("the engine is closed");
        }
    }

    /** The settings of an engine to be opened. It is for one thread, and may open any number of engines. */
    public static final class Builder {
        private static final int MAX_THREADS = 1024;

        private final ModelData model;
        private String backend = Backends.DEFAULT;
        private int threads = 1;
        private ThreadFactory threadFactory =
                Thread.ofPlatform().name("beamscout-worker-", 1).daemon().factory();
        private boolean warmUp = true;
        private Scheme expectedScheme = Scheme.twoStage();
        private int expectedUsers = 1;

        private Builder(ModelData model) {
            this.model = model;
        }

        /**
         * Chooses the backend: "cpu" (the default), "scalar", "reference", one whose jar is on the class
         * path ("cuda", "cublas", "tornado"), or "auto". That checks each against the reference, times it
         * on the {@linkplain #expectedWork expected work} and takes the fastest, in a few seconds each.
         */
        public Builder backend(String name) {
            backend = Objects.requireNonNull(name, "name");
            return this;
        }

        /** Tells "auto" what to time: batches of so many users. The default is one user, two-stage. */
        public Builder expectedWork(Scheme scheme, int users) {
            expectedScheme = Objects.requireNonNull(scheme, "scheme");
            expectedUsers = Require.within("the number of users", users, 1, Integer.MAX_VALUE);
            return this;
        }

        /**
         * Sets how many threads share a batch on the CPU, counting the scheduler's own. The default is
         * 1. The others are parked when idle, and end on close. Results do not depend on the number.
         */
        public Builder threads(int count) {
            threads = Require.within("the number of threads", count, 1, MAX_THREADS);
            return this;
        }

        /** Supplies the worker threads, to name, prioritise or pin them. The default makes daemons. */
        public Builder threadFactory(ThreadFactory factory) {
            threadFactory = Objects.requireNonNull(factory, "factory");
            return this;
        }

        /**
         * Sets whether {@link #open} first runs made-up decisions until the JIT compiler has settled,
         * for 3 seconds at most. It does by default; without, the first decisions take many milliseconds.
         * Making the engine's first adaptive search or surprise monitor then does the same for their code.
         * On any backend but "cpu", the time to load the model comes on top.
         */
        public Builder warmUp(boolean enabled) {
            warmUp = enabled;
            return this;
        }

        /**
         * Loads the model into the backend and returns the engine.
         *
         * @throws IllegalArgumentException if no backend has the chosen name
         * @throws IllegalStateException if the backend's jar or device is missing
         */
        public BeamEngine open() {
            long began = System.nanoTime();
            Workers workers = new Workers(threads, threadFactory);
            BeamEngine engine = null;
            try {
                if (backend.equals(Backends.AUTO)) {
                    engine = new Contest(model, workers, expectedScheme, expectedUsers, System::nanoTime)
                            .openWinner(Backends.all());
                } else {
                    BackendProvider provider = Backends.named(backend);
                    engine = new BeamEngine(model, provider, provider.name() + " (" + provider.device() + ")", workers);
                }
                if (!backend.equals(Backends.DEFAULT)) {
                    began = System.nanoTime(); // a contest, or compiling for a device, would leave no time to warm
                }
                if (warmUp) {
                    new WarmUp(engine, began, System::nanoTime).warmNetworks();
                    engine.warmsUp = true;
                }
                return engine;
            } catch (RuntimeException | Error e) {
                try (workers) {
                    if (engine != null) {
                        engine.freeModels();
                    }
                }
                throw e;
            }
        }
    }
}
