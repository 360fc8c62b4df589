# All 34 provinces:  wabah run --configfile config/indonesia.yaml
# Download the table from the address under `source`, and put it at the path under `data`.
panels:
  indonesia:
    data: resources/cases/covid_19_indonesia_time_series_all.csv
    source: >-
      Hendratno, COVID-19 Indonesia Dataset, compiled from covid19.go.id.
      Download it from https://www.kaggle.com/datasets/hendratno/covid19-indonesia
    region_column: Location
    exclude: [Indonesia]
    models: [sird_varying]
    backtest: {first: 2020-09-06, last: 2022-08-14, every_days: 7, horizon_weeks: 4}

# config.yaml checks the studies and analyses every model; this file leaves them out.
studies: []
analyze: []
