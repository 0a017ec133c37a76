//! The types that gcc declares when one of its Arm headers asks with a pragma.

use std::fmt::Write;

/// The vectors of NEON, after `__`. MVE has those with 128 bits.
const VECTORS: &str = "Int8x8 Int16x4 Int32x2 Int64x1 Int8x16 Int16x8 Int32x4 Int64x2 Uint8x8 Uint16x4 Uint32x2 \
    Uint64x1 Uint8x16 Uint16x8 Uint32x4 Uint64x2 Poly8x8 Poly16x4 Poly64x1 Poly8x16 Poly16x8 Poly64x2 Float16x4 \
    Float32x2 Float64x1 Float16x8 Float32x4 Float64x2 Bfloat16x4 Bfloat16x8";

/// What `#pragma GCC aarch64 "arm_neon.h"` declares: a struct for two, three and four of each vector.
pub(in crate::preprocess) fn neon_tuples() -> String {
    let mut text = String::new();
    for (vector, count) in VECTORS.split(' ').flat_map(|vector| (2..=4).map(move |count| (vector, count))) {
        let name = format!("{}x{count}_t", vector.to_lowercase());
        let _ = writeln!(text, "typedef struct {name} {{ __{vector}_t val[{count}]; }} {name};");
    }
    text
}
