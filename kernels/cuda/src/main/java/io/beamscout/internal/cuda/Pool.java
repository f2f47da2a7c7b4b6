package io.beamscout.internal.cuda;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import jcuda.driver.CUfunction;
import jcuda.driver.CUmodule;
import org.jspecify.annotations.Nullable;

/**
 * What the models of one engine hold on the GPU. To load, allocate or free, the driver may wait for all
 * running work, and hold up a decision's calls meanwhile. So the first model stocks the pool, later ones
 * borrow from it, and nothing is freed until the last has closed. Any thread may call.
 */
final class Pool {
    /** During a swap there is the model in use, the next, and the one before that searches were still using. */
    static final int MODELS = 3;

    private static final class Item {
        final String use;
        final long bytes;
        final Object resource;

        @Nullable
        Session borrower;

        Item(String use, long bytes, Object resource) {
            this.use = use;
            this.bytes = bytes;
            this.resource = resource;
        }
    }

    private final List<Item> items = new ArrayList<>();
    private final Map<String, CUfunction> functions = new HashMap<>();
    private @Nullable Context context;
    private @Nullable CUmodule module;
    private int sessions;

    synchronized Context join(Gpu gpu) {
        if (context == null) {
            context = new Context(gpu);
        }
        sessions++;
        return context;
    }

    synchronized CUfunction function(String name, int sharedBytes) {
        Context joined = Objects.requireNonNull(context);
        if (module == null) {
            module = joined.loadModule();
        }
        CUmodule loaded = module;
        CUfunction function = functions.computeIfAbsent(name, unused -> joined.loadFunction(loaded, name));
        if (sharedBytes > Gpu.DEFAULT_SHARED_BYTES) {
            joined.allowAllSharedMemory(function);
        }
        return function;
    }

    /** Lends the smallest idle resource for that use that has so many bytes, until the session leaves. */
    synchronized <T> T borrow(Session session, Class<T> type, String use, long bytes, Supplier<T> acquire) {
        List<Item> fitting = items.stream()
                .filter(item -> item.use.equals(use) && item.bytes >= bytes)
                .toList();
        if (fitting.stream().allMatch(item -> item.borrower != null)) {
            for (int i = 0; i < Math.max(1, MODELS - fitting.size()); i++) {
                items.add(new Item(use, bytes, acquire.get()));
            }
            return borrow(session, type, use, bytes, acquire);
        }
        Item smallest = fitting.stream()
                .filter(item -> item.borrower == null)
                .min(Comparator.comparingLong(item -> item.bytes))
                .orElseThrow();
        smallest.borrower = session;
        return type.cast(smallest.resource);
    }

    synchronized void leave(Session session) {
        items.stream().filter(item -> session.equals(item.borrower)).forEach(item -> item.borrower = null);
        if (--sessions == 0) {
            Context last = Objects.requireNonNull(context);
            items.clear();
            functions.clear();
            module = null;
            context = null;
            last.close();
        }
    }
}
