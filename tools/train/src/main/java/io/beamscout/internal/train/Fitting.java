package io.beamscout.internal.train;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Stream;

/**
 * Feeds episodes to the networks. The mean learns on the caller's thread. The variance learns from the
 * mean's errors on a second one and hands nothing back, so timing cannot change the result.
 */
final class Fitting implements AutoCloseable {
    static final int BATCH = 256;

    /** The variance is the smoother function of the two, and needs fewer steps. */
    private static final int VARIANCE_EVERY = 4;

    /** So many batches of episodes take turns, so that no step sees the users of the step before. */
    private static final int BATCHES_IN_TURN = 16;

    private final Episodes episodes;
    private final Deque<Episode> waiting = new ArrayDeque<>();
    private final ExecutorService varianceThread = Executors.newSingleThreadExecutor(
            Thread.ofPlatform().name("beamscout-variance").daemon().factory());
    private CompletableFuture<Void> varianceStep = CompletableFuture.runAsync(Torch::claimThread, varianceThread);
    private int steps;

    Fitting(Episodes episodes) {
        this.episodes = episodes;
    }

    /** Teaches one pair a batch of probe sets of all sizes. */
    void stepShared(PairLearner pair, double rate) {
        while (waiting.size() < BATCHES_IN_TURN * BATCH) {
            waiting.add(episodes.next());
        }
        List<Episode> turn = Stream.generate(waiting::remove).limit(BATCH).toList();
        waiting.addAll(episodes.advance(turn, learn(pair, turn, rate)));
        steps++;
    }

    /** Takes a batch of users through their searches, and teaches each round's pair the sets of its size. */
    void stepPerRound(List<PairLearner> pairs, double rate) {
        episodes.play(2 * BATCH, (round, turn) -> learn(pairs.get(round), turn, rate));
        steps++;
    }

    /** Waits until the variance networks are the caller's to read. */
    void settle() {
        try {
            varianceStep.join();
        } catch (CompletionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e;
        }
    }

    private float[] learn(PairLearner pair, List<Episode> turn, double rate) {
        Batch batch = Batch.of(turn);
        float[] means = pair.learnMean(batch, rate);
        if (steps % VARIANCE_EVERY == 0) {
            settle();
            varianceStep = CompletableFuture.runAsync(() -> pair.learnVariance(batch, means, rate), varianceThread);
        }
        return means;
    }

    @Override
    public void close() {
        varianceThread.close();
    }
}
