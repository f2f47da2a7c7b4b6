// The module that the host loads. It may use nothing that PTX 8.0 or sm_61 lacks: see Ptx.java.

#include "choose.cuh"   // the shortlist, and the end of a round
#include "fused.cuh"    // a whole forward pass in one kernel
#include "unfused.cuh"  // the steps between cuBLAS products
