"""The main job, from an empty folder to the files that go to the OEIS and into a paper."""

from .building import build

__all__ = ["build"]
