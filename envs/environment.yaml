# From the checkout's root:  conda env create -f envs/environment.yaml
name: wabah
channels:
  - conda-forge
  - nodefaults
dependencies:
  - python>=3.11
  - pip
  - pip:
      # These paths start at this file's folder.
      - -r requirements.txt
      - -e ..
