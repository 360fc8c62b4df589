# A monthly table of new cases alone:  wabah run --configfile config/dengue.yaml
regions:
  simulated_dengue:
    data: resources/cases/simulated_dengue.csv
    source: SIMULATED, not real. Monthly cases of a seasonal SIRS model, with noise.
    population: 800000
    models: [sirs_seasonal, dengue]
    parameters:
      # Case counts cannot tell the share of infections that is reported, so it is assumed.
      dengue: {rho: 0.6}

# config.yaml checks the studies and analyses every model; this file leaves them out.
studies: []
analyze: []
