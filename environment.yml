# For conda and Binder. A test keeps this list in step with pyproject.toml.
# clevercsv and python-calamine are left to pip, since a mirror of conda-forge may lack them.
name: record-inference
channels:
  - conda-forge
dependencies:
  - python=3.12
  - anywidget>=0.9
  - beautifulsoup4>=4.13
  - ipywidgets>=7.7.1
  - jupyterlab>=4.3
  - jupytext>=1.17
  - lazy-loader>=0.4
  - matplotlib>=3.10
  - nbval>=0.11
  - numpy>=2.1
  - pandas>=2.2
  - pillow>=10.4
  - scipy>=1.15
  - tqdm>=4.66
  - xlrd>=2.0.1
  - pip
  - pip:
      - --editable .
