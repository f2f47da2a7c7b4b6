// The passes of one call, for all its users, packed without gaps. The host lists those that it knows,
// and drawShortlists adds the rest. PassList.java is the other side of this file.
#pragma once

// Pass q >= 0 is the variance network with candidate q added to the probed beams.
enum { kVariancePass = -2, kMeanPass = -1 };

// The entries follow it.
struct PassList {
    struct alignas(4) Entry {
        short user, number;
    };

    int size;

    __device__ Entry& at(int index) { return reinterpret_cast<Entry*>(this + 1)[index]; }

    // The order depends on timing, but no answer depends on its place in the list.
    __device__ void add(short user, short number) { at(atomicAdd(&size, 1)) = {user, number}; }
};
