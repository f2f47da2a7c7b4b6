#include "machine.h"

#include <mutex>
#include <utility>

namespace standin {

Machine machine;
thread_local int pushedContexts = 0;

namespace {

struct Refusal {
    int code;
};

std::mutex lock;
std::string calls, complaints;
int callsUntilFailure = -1;
CUresult failure;

}  // namespace

void require(bool condition, int code, const std::string& reason) {
    if (!condition) {
        complaints += reason + "\n";
        throw Refusal{code};
    }
}

CUresult call(const char* name, Manner manner, const std::function<void()>& body) {
    const std::lock_guard guard(lock);
    calls.append(name).append("\n");
    CUresult result = manner == kInContext || manner == kReleasing ? machine.kernelFault : CUDA_SUCCESS;
    if (callsUntilFailure >= 0 && callsUntilFailure-- == 0) {
        result = failure;
        if (failure == CUDA_ERROR_LAUNCH_FAILED) {
            machine.kernelFault = failure;
        }
    }
    try {
        require(manner == kAnyTime || machine.initialized, CUDA_ERROR_NOT_INITIALIZED, "a call before cuInit");
        require(manner < kInContext || (pushedContexts > 0 && machine.retains > 0), CUDA_ERROR_INVALID_CONTEXT,
                "a call with no current context");
        if (result == CUDA_SUCCESS || manner == kReleasing || manner == kLeaving) {
            body();
        }
        return result;
    } catch (const Refusal& refusal) {
        return static_cast<CUresult>(refusal.code);
    }
}

void acquire(const void* resource, Kind kind, size_t bytes) {
    machine.resources[static_cast<const char*>(resource)] = {kind, bytes};
}

void release(const void* resource, Kind kind) {
    const auto found = machine.resources.find(static_cast<const char*>(resource));
    require(found != machine.resources.end() && found->second.kind == kind, CUDA_ERROR_INVALID_VALUE,
            "a release of what is not held");
    machine.resources.erase(found);
}

bool holds(const void* first, Kind kind, size_t bytes) {
    const char* start = static_cast<const char*>(first);
    auto after = machine.resources.upper_bound(start);
    if (after == machine.resources.begin()) {
        return false;
    }
    const auto& [base, resource] = *--after;
    return resource.kind == kind && start + bytes <= base + resource.bytes;
}

void enqueue(CUstream stream, std::function<void()> work) {
    require(holds(stream, kStream), CUDA_ERROR_INVALID_HANDLE, "work on no stream of the caller's own");
    stream->pending.push_back(std::move(work));
}

// The controls, for StandIn.java.
extern "C" {

void standInSetDevice(int devices, int capability, int sharedBytesOptIn) {
    machine.devices = devices;
    machine.capability = capability;
    machine.sharedBytesOptIn = sharedBytesOptIn;
}

void standInSetDriverVersion(int version) { machine.driverVersion = version; }

void standInFail(int callsToPass, int code) {
    callsUntilFailure = callsToPass;
    failure = static_cast<CUresult>(code);
}

int standInHeld() { return machine.resources.size() + machine.retains + pushedContexts; }

// Each of these returns the lines since it was last called.
const char* standInCalls() {
    static std::string taken;
    return (taken = std::exchange(calls, "")).c_str();
}

const char* standInLaunches() {
    static std::string taken;
    return (taken = std::exchange(machine.launches, "")).c_str();
}

const char* standInComplaints() {
    static std::string taken;
    return (taken = std::exchange(complaints, "")).c_str();
}
}

}  // namespace standin
