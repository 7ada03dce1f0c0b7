# What ./test needs besides a JDK.
channels:
  - conda-forge
dependencies:
  - python=3.12
  - jpype1
  - matplotlib-base
  - mypy=1.20
  - numpy
  - pip
  - pytest
  - pytorch-cpu
  - ruff=0.16
  - scipy
  - setuptools
