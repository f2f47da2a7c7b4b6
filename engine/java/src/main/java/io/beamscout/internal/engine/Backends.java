package io.beamscout.internal.engine;

import io.beamscout.internal.cpu.CpuProvider;
import io.beamscout.internal.cpu.ScalarProvider;
import io.beamscout.internal.kernels.BackendException;
import io.beamscout.internal.kernels.BackendProvider;
import io.beamscout.internal.kernels.ReferenceBackend;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.TreeMap;
import java.util.TreeSet;

/** Finds the backends on the class path. */
public final class Backends {
    public static final String DEFAULT = "cpu";
    public static final String AUTO = "auto";

    /** Named here, because merging jars keeps only one {@link ServiceLoader} file of a name. */
    private static final List<BackendProvider> BUILT_IN =
            List.of(new CpuProvider(), new ScalarProvider(), new ReferenceBackend.Provider());

    private static final String NO_CUDA_JAR = "Its jar is not on the class path: add io.beamscout:beamscout-cuda.";

    /** The backends that come in jars of their own, and how to get each. */
    private static final Map<String, String> OPTIONAL = Map.of(
            "cuda",
            NO_CUDA_JAR,
            "cublas",
            NO_CUDA_JAR,
            "tornado",
            "It needs TornadoVM: install an SDK for JDK 25 (5.2.0-jdk25 is tested) as "
                    + "https://tornadovm.readthedocs.io describes, set TORNADOVM_HOME to it and build again.");

    private Backends() {}

    /** Returns every backend on the class path, usable here or not: the default, then by name. */
    public static List<BackendProvider> all() {
        return load().stream()
                .filter(BackendProvider::isListed)
                .sorted(Comparator.comparing(provider -> provider.name().equals(DEFAULT) ? "" : provider.name()))
                .toList();
    }

    /** Returns the backends that are not on the class path, each with its remedy. */
    public static Map<String, String> absent() {
        Map<String, String> absent = new TreeMap<>(OPTIONAL);
        all().forEach(provider -> absent.remove(provider.name()));
        return absent;
    }

    /** Returns every name that could be asked for, given the right machine and jars. */
    public static List<String> names() {
        TreeSet<String> names = new TreeSet<>(OPTIONAL.keySet());
        names.add(AUTO);
        all().forEach(provider -> names.add(provider.name()));
        return List.copyOf(names);
    }

    public static BackendProvider named(String name) {
        Optional<BackendProvider> found = find(name, BUILT_IN).or(() -> find(name, load()));
        if (found.isEmpty() && OPTIONAL.containsKey(name)) {
            throw new BackendException("The " + name + " backend is missing. " + OPTIONAL.get(name));
        }
        return found.orElseThrow(() -> new IllegalArgumentException(
                "There is no backend '" + name + "': choose from " + String.join(", ", names())));
    }

    private static Optional<BackendProvider> find(String name, List<BackendProvider> providers) {
        return providers.stream()
                .filter(provider -> provider.name().equals(name))
                .findFirst();
    }

    /** Returns the built-in backends and those of other jars. The first of a name counts. */
    private static List<BackendProvider> load() {
        List<BackendProvider> providers = new ArrayList<>(BUILT_IN);
        try {
            for (BackendProvider added : ServiceLoader.load(BackendProvider.class, Backends.class.getClassLoader())) {
                if (find(added.name(), providers).isEmpty()) {
                    providers.add(added);
                }
            }
        } catch (IllegalAccessError e) {
            throw new BackendException(
                    "A backend is on the class path, but the engine is a module: "
                            + "put every Beamscout jar on the module path.",
                    e);
        }
        return providers;
    }
}
