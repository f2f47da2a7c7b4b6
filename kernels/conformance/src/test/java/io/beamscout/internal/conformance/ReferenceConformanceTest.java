package io.beamscout.internal.conformance;

class ReferenceConformanceTest extends BackendConformance {
    @Override
    protected String backend() {
        return "reference";
    }

    @Override
    protected int randomShapes() {
        return 0;
    }
}
