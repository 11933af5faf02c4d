"""Values as plain JSON. Unlike a pickle, reading them runs no code, whoever wrote them."""

import base64
import numbers
from typing import Any

import numpy as np

LARGEST_ARRAY_BYTES = 64 * 2**20


def encode(value: Any) -> Any:
    """Turn arrays, numbers, text and their containers into JSON. Anything else is a TypeError."""
    if isinstance(value, np.ndarray) and value.dtype == object:
        value = value.tolist()
    if value is None or isinstance(value, str):
        return value
    if isinstance(value, np.ndarray):
        if value.dtype.kind not in "buifc":
            raise TypeError(f"an array of {value.dtype}")
        if value.nbytes > LARGEST_ARRAY_BYTES:
            raise TypeError(f"a huge array of shape {value.shape}")
        data = base64.b64encode(np.asarray(value).tobytes()).decode()
        return {"array": data, "dtype": value.dtype.str, "shape": list(value.shape)}
    if isinstance(value, bool | np.bool_):
        return bool(value)
    if isinstance(value, numbers.Integral):
        return int(value)
    if isinstance(value, numbers.Real):
        return float(value)
    if isinstance(value, numbers.Complex):
        return {"complex": [float(value.real), float(value.imag)]}
    if isinstance(value, tuple):
        return {"tuple": [encode(item) for item in value]}
    if isinstance(value, list | range):
        return [encode(item) for item in value]
    if isinstance(value, dict):
        return {"dict": [[encode(key), encode(item)] for key, item in value.items()]}
    raise TypeError(f"a {type(value).__name__}")


def decode(data: Any) -> Any:
    """Undo `encode`. Every array is a fresh, writable copy."""
    if isinstance(data, list):
        return [decode(item) for item in data]
    if not isinstance(data, dict):
        return data
    if "tuple" in data:
        return tuple(decode(data["tuple"]))
    if "dict" in data:
        return dict(decode(data["dict"]))
    if "complex" in data:
        return complex(*data["complex"])
    dtype = np.dtype(data["dtype"])
    if dtype.kind not in "buifc":
        raise ValueError("This is not a plain array of numbers.")
    return np.frombuffer(base64.b64decode(data["array"]), dtype).reshape(data["shape"]).copy()
