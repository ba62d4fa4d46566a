"""Getting the most from a processor in training."""

import ctypes
import platform

import torch


def has_fast_bfloat16() -> bool:
    """Without hardware for it, bfloat16 is far slower than float32."""
    return bool(torch.cpu._is_avx512_bf16_supported())


def keep_freed_memory() -> None:
    """glibc hands each step's tensors back to the kernel, which takes a fifth of the time."""
    if platform.libc_ver()[0] == "glibc":
        for trim_or_map_threshold in (-1, -3):
            ctypes.CDLL(None).mallopt(trim_or_map_threshold, 1 << 30)
