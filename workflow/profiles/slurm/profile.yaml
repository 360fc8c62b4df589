# wabah run --profile slurm      docs/cluster.md says how to name an account or a partition.
executor: slurm
jobs: 32
latency-wait: 60
scheduler: greedy
scheduler-subsample: 20
drop-metadata: true

# Starting a job costs several seconds and most steps take less than one. So each job on the
# cluster is a group of steps, which it runs in turn on one core.
cores: 1
groups:
  ingest: region
  split: region
  fit: region
  simulate: region
  score: region
  draw_fit: region
  draw_region: region
  refit: region
  reproduction: region
  split_batch: fits
  fit_batch: fits
  simulate_batch: fits
  score_batch: fits
  draw_fit_batch: fits
  draw_region_batch: fits
  refit_batch: refits
  reproduction_batch: refits
  forecast: forecast
  draw_forecast: forecast
  draw_backtest: forecast
  draw_forecast_batch: fans
  analyze: analysis
  study: analysis
  scenario: analysis
  draw_comparison: report
  typeset: report
  report_page: report
# How many unconnected parts of a group go into one job.
group-components:
  region: 4
  fits: 2
  refits: 2
  forecast: 8
  fans: 4
  analysis: 16

# For one step. A group asks for the sum of its steps' minutes, and the largest memory.
default-resources:
  mem_mb: 1500
  runtime: 2
set-resources:
  ingest_panel: {mem_mb: 3000, runtime: 10}
  fit_batch: {runtime: 10}
  draw_fit_batch: {runtime: 5}
  draw_region_batch: {runtime: 5}
  refit_batch: {runtime: 30}
  reproduction_batch: {runtime: 10}
  forecast: {mem_mb: 3000, runtime: 15}
  draw_forecast_batch: {runtime: 5}
  typeset: {mem_mb: 3000, runtime: 10}
  report_page: {mem_mb: 3000, runtime: 10}
